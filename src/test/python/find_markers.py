"""Prints the id, bit errors and side in pixels of each tag36h11 marker in a picture."""

import sys

import numpy
from apriltag import apriltag
from PIL import Image

picture = numpy.array(Image.open(sys.argv[1]).convert("L"))
for tag in apriltag("tag36h11", decimate=1.0).detect(picture):
    corners = tag["lb-rb-rt-lt"]
    print(tag["id"], tag["hamming"], round(numpy.linalg.norm(corners[1] - corners[0])))
