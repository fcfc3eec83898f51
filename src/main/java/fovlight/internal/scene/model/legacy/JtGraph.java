package fovlight.internal.scene.model.legacy;

import static fovlight.internal.io.ByteBuffers.take;

import fovlight.internal.scene.Rgb;
import fovlight.internal.scene.model.ImportedMaterial;
import fovlight.internal.scene.model.legacy.JtFile.Element;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.joml.Matrix4d;

/** A JT 8 file's scene graph, by the numbers of its objects. */
final class JtGraph {
  static final int PARTITION = 0x10DD103E;
  static final int STRIPS = 0x10DD1077;
  static final int POLYGONS = 0x10DD1048;
  static final int SOLIDS = 0xE40373C1;

  private static final int GROUP = 0x10DD101B;
  private static final int PART = 0xCE357244;
  private static final int ASSEMBLY = 0xCE357245;
  private static final int INSTANCE = 0x10DD102A;
  private static final int LEVELS = 0x10DD102C;
  private static final int RANGED_LEVELS = 0x10DD104C;
  private static final int SWITCH = 0x10DD10F3;
  private static final int MATERIAL = 0x10DD1030;
  private static final int TRANSFORM = 0x10DD1083;
  private static final int SEGMENT_NAME = 0xE0B05BE5;

  private static final int FIRST_SHAPE_SEGMENT = 6;
  private static final int LAST_SHAPE_SEGMENT = 16;
  private static final int IGNORED_NODE = 1;
  private static final int FINAL_ATTRIBUTE = 1;
  private static final int IGNORED_ATTRIBUTE = 4;

  /** A material's flags that store a grey as one number. Each needs the lowest bit too. */
  private static final int GREY_AMBIENT = 3;

  private static final int GREY_EMISSION = 5;
  private static final int GREY_HIGHLIGHT = 9;

  /** {@code children} are those that show. */
  record Node(int type, int[] attributes, int[] children) {}

  /** A final material holds below its node, whatever materials follow. */
  record Coat(ImportedMaterial surface, boolean isFinal) {}

  final Map<Integer, Node> nodes = new HashMap<>();
  final Map<Integer, Coat> coats = new HashMap<>();
  final Map<Integer, Matrix4d> transforms = new HashMap<>();

  /** For a shape's node, the name of the segment with its triangles. */
  final Map<Integer, ByteBuffer> shapes = new HashMap<>();

  final int root;

  JtGraph(ByteBuffer in) {
    root = Element.next(in.duplicate().order(in.order())).body().getInt();
    for (Element next = Element.next(in); !next.endsList(); next = Element.next(in)) {
      readObject(next.type(), next.body().getInt(), next.body());
    }
    Map<Integer, ByteBuffer> names = readShapeNames(in);
    take(in, Short.BYTES);
    for (int left = in.getInt(); left > 0; left--) {
      int node = in.getInt();
      while (in.getInt() != 0) {
        ByteBuffer name = names.get(in.getInt());
        if (name != null) {
          shapes.putIfAbsent(node, name);
        }
      }
    }
  }

  private static Map<Integer, ByteBuffer> readShapeNames(ByteBuffer in) {
    Map<Integer, ByteBuffer> names = new HashMap<>();
    for (Element next = Element.next(in); !next.endsList(); next = Element.next(in)) {
      if (next.type() == SEGMENT_NAME) {
        int id = take(next.body(), 8).getInt();
        ByteBuffer name = take(next.body(), JtFile.GUID_BYTES);
        int kind = next.body().getInt();
        if (kind >= FIRST_SHAPE_SEGMENT && kind <= LAST_SHAPE_SEGMENT) {
          names.put(id, name);
        }
      }
    }
    return names;
  }

  private void readObject(int type, int id, ByteBuffer in) {
    switch (type) {
      case MATERIAL, TRANSFORM -> {
        int state = take(in, 5).get();
        if ((state & IGNORED_ATTRIBUTE) != 0) {
          return;
        }
        if (type == MATERIAL) {
          coats.put(id, new Coat(surface(in), (state & FINAL_ATTRIBUTE) != 0));
        } else {
          transforms.put(id, matrix(in));
        }
      }
      case PARTITION,
          GROUP,
          PART,
          ASSEMBLY,
          INSTANCE,
          LEVELS,
          RANGED_LEVELS,
          SWITCH,
          STRIPS,
          POLYGONS,
          SOLIDS -> {
        if ((in.getInt() & IGNORED_NODE) == 0) {
          nodes.put(id, new Node(type, JtFile.integers(in), children(type, in)));
        }
      }
      default -> {}
    }
  }

  private static int[] children(int type, ByteBuffer in) {
    return switch (type) {
      case STRIPS, POLYGONS, SOLIDS -> new int[0];
      case INSTANCE -> new int[] {in.getInt()};
      case LEVELS, RANGED_LEVELS -> only(JtFile.integers(in), 0);
      case SWITCH -> only(JtFile.integers(in), in.getInt());
      default -> JtFile.integers(in);
    };
  }

  private static int[] only(int[] all, int index) {
    return index < 0 ? new int[0] : Arrays.stream(all).skip(index).limit(1).toArray();
  }

  private static ImportedMaterial surface(ByteBuffer in) {
    int flags = in.getShort();
    ImportedMaterial surface = new ImportedMaterial();
    colour(in, flags, GREY_AMBIENT);
    surface.colour = ImportedMaterial.sane(in.getFloat(), in.getFloat(), in.getFloat());
    surface.opacity = ImportedMaterial.sane(in.getFloat());
    surface.highlight = colour(in, flags, GREY_HIGHLIGHT);
    surface.emission = colour(in, flags, GREY_EMISSION);
    surface.shininess = ImportedMaterial.sane(in.getFloat());
    return surface;
  }

  private static Rgb colour(ByteBuffer in, int flags, int greyFlags) {
    if ((flags & greyFlags) == greyFlags) {
      return Rgb.grey(ImportedMaterial.sane(in.getFloat()));
    }
    ByteBuffer rgba = take(in, 4 * Float.BYTES);
    return ImportedMaterial.sane(rgba.getFloat(), rgba.getFloat(), rgba.getFloat());
  }

  /** A mask says which numbers differ from the identity's. */
  private static Matrix4d matrix(ByteBuffer in) {
    int stored = in.getShort();
    Matrix4d matrix = new Matrix4d();
    for (int i = 0; i < 16; i++) {
      if ((stored & 0x8000 >> i) != 0) {
        matrix.set(i / 4, i % 4, in.getFloat());
      }
    }
    JtDamage.unless(matrix.isFinite(), "a transform is not finite");
    return matrix;
  }
}
