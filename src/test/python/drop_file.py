"""Drops a file on an X window, by the last step of the XDND protocol.

Usage: drop_file.py WINDOW FILE
"""

import struct
import sys
from ctypes import CDLL, c_ulong, c_void_p
from pathlib import Path

SELECTION_NOTIFY = 31
EVENT_BYTES = 192

x11 = CDLL("libX11.so.6")
x11.XOpenDisplay.restype = c_void_p
x11.XInternAtom.restype = c_ulong
display = c_void_p(x11.XOpenDisplay(None))
window = int(sys.argv[1])
selection = x11.XInternAtom(display, b"XdndSelection", 0)
uri_list = x11.XInternAtom(display, b"text/uri-list", 0)

text = (Path(sys.argv[2]).absolute().as_uri() + "\r\n").encode()
target = c_ulong(window)
x11.XChangeProperty(
    display, target, c_ulong(selection), c_ulong(uri_list), 8, 0, text, len(text)
)
event = struct.pack(
    "iLiPLLLL", SELECTION_NOTIFY, 0, 1, 0, window, selection, uri_list, selection
)
x11.XSendEvent(display, target, 0, c_ulong(0), event.ljust(EVENT_BYTES, b"\0"))
x11.XCloseDisplay(display)
