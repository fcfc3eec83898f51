package fovlight.internal.render;

import fovlight.internal.display.Display;
import fovlight.internal.display.DisplayReader;
import fovlight.internal.image.CanvasFormat;
import fovlight.internal.image.Raster;
import fovlight.internal.opencl.Context;
import fovlight.internal.opencl.Device;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.render.request.RenderOptions;
import fovlight.internal.render.request.Shading;
import fovlight.internal.scene.Light;
import fovlight.internal.scene.Lighting;
import fovlight.internal.scene.Material;
import fovlight.internal.scene.Mesh;
import fovlight.internal.scene.Motion;
import fovlight.internal.scene.Rgb;
import fovlight.internal.scene.Scene;
import fovlight.internal.scene.Texture;
import fovlight.internal.scene.View;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.joml.Vector3d;

/** Builds small scenes in display millimetres, and the displays to show them on. */
public final class Sets {
  public static final View VIEW = new View(new Vector3d(0, 0, 300), new Vector3d());
  public static final Display PROTOTYPE = DisplayReader.load("prototype");
  public static final Display SMALL = plain(1200, 800);
  public static final Context CONTEXT = new Context(Device.choose(null));

  public final List<Mesh> meshes = new ArrayList<>();
  public final List<Material> materials = new ArrayList<>();
  public final List<Texture> textures = new ArrayList<>();
  public final List<Light> lights = new ArrayList<>();
  public Rgb ambient = Rgb.BLACK;
  public Motion motion = Motion.STILL;

  /** The prototype's optics on one panel. */
  public static Display plain(int width, int height) {
    return DisplayReader.parse("plain", toml(width, height));
  }

  static String toml(int width, int height) {
    return """
        version = 1
        barrier = { pitch_mm = 0.374, aperture_mm = 0.12, gap_mm = 9.5 }
        eyebox = { distance_mm = 300 }
        panel = [{ size_px = [%d, %d], pixel_pitch_mm = 0.05175 }]
        """
        .formatted(width, height);
  }

  /** Two panels of odd sizes with nothing lined up, under glass, one with its own response. */
  public static Display crooked(int width, int height) {
    return DisplayReader.parse(
        "crooked",
        """
        version = 1
        cover_glass = { thickness_mm = 3, index = 1.5 }
        eyebox = { distance_mm = 280, centre_mm = [3, -2] }
        [barrier]
        pitch_mm = 0.374
        aperture_mm = 0.12
        gap_mm = 9.5
        offset_mm = [0.1, -0.27]
        rotation_deg = 2
        [[panel]]
        size_px = [%1$d, %2$d]
        pixel_pitch_mm = 0.05175
        centre_mm = [-%3$s, 0.4]
        rotation_deg = -0.8
        [[panel]]
        size_px = [%1$d, %4$d]
        pixel_pitch_mm = 0.05175
        centre_mm = [%3$s, 0]
        rotation_deg = 0.5
        gap_offset_mm = 0.3
        response = 2.0
        gain = [1, 0.64, 1]
        """
            .formatted(width, height, width * 0.027, height - 3));
  }

  /** A rectangle that faces the viewer, with the whole texture across it. */
  public Sets card(double x, double y, double z, double width, double height, Material material) {
    float left = (float) (x - width / 2);
    float right = (float) (x + width / 2);
    float bottom = (float) (y - height / 2);
    float top = (float) (y + height / 2);
    float depth = (float) z;
    float[] corners = {
      left, bottom, depth, right, bottom, depth, right, top, depth, left, top, depth
    };
    float[] uvs = {0, 1, 1, 1, 1, 0, 0, 0};
    return add(corners, uvs, new int[] {0, 1, 2, 0, 2, 3}, material);
  }

  public Sets add(float[] corners, float[] uvs, int[] indices, Material material) {
    meshes.add(new Mesh(corners, null, uvs, null, indices, materials.size()));
    materials.add(material);
    return this;
  }

  public int texture(Raster image) {
    textures.add(new Texture(image, Texture.Wrap.CLAMP, Texture.Wrap.CLAMP));
    return textures.size() - 1;
  }

  /** A glowing pattern of random squares. */
  public Material speckles(int squares, long seed) {
    Raster image = Raster.blank(2 * squares, 2 * squares);
    int[] greys = new Random(seed).ints((long) squares * squares, 60, 256).toArray();
    for (int i = 0; i < 4 * squares * squares; i++) {
      int column = i % (2 * squares);
      int row = i / (2 * squares);
      int grey = greys[row / 2 * squares + column / 2];
      image.set(column, row, Raster.opaque(grey, grey, grey));
    }
    return new Material(Rgb.BLACK, -1, Rgb.BLACK, 1, Rgb.WHITE, texture(image), 0);
  }

  /** Fine texture at three depths, with a cut-out, a highlight and shadows. */
  public static Scene layered(double sizeMm) {
    Sets set = new Sets();
    set.card(0, 0, -200, 4 * sizeMm, 4 * sizeMm, set.speckles((int) (2 * sizeMm), 1));
    set.card(
        -0.1 * sizeMm,
        0,
        60,
        0.2 * sizeMm,
        0.3 * sizeMm,
        set.speckles((int) (0.3 * sizeMm) + 1, 2));
    Raster holes = Raster.blank(16, 16);
    for (int i = 0; i < 256; i++) {
      holes.set(i % 16, i / 16, i % 3 == 0 ? 0x00FFFFFF : -1);
    }
    Rgb shine = new Rgb(0.05, 0.05, 0.05);
    Material lace =
        new Material(new Rgb(0.7, 0.3, 0.1), set.texture(holes), shine, 200, Rgb.BLACK, -1, 0.5);
    set.card(0.15 * sizeMm, 0, -20, 0.4 * sizeMm, 0.4 * sizeMm, lace);
    set.lights.add(new Light.Sun(new Vector3d(0.1, 0.1, 1), Rgb.WHITE));
    set.lights.add(new Light.Point(new Vector3d(0, 40, 90), new Rgb(900, 900, 2000)));
    return set.scene();
  }

  public Scene scene() {
    return new Scene(
        meshes, materials, textures, new Lighting(lights, ambient, Rgb.BLACK), VIEW, motion);
  }

  public static FrameRequest request(Method method) {
    return FrameRequest.still(VIEW, method, EyeState.at(0.5, 0.5));
  }

  public static Frame render(Display display, Scene scene, FrameRequest request) {
    try (Renderer renderer = new Renderer(CONTEXT, display, scene)) {
      return kept(renderer.render(request));
    }
  }

  /** The light field filtered to the display's bound: every pixel, with 16 samples. */
  public static Raster truth(Display display, Scene scene, FrameRequest request) {
    Shading filtered = new Shading(16, null, 16, 0, 0.1, 8);
    RenderOptions options = new RenderOptions(filtered, CanvasFormat.CODES_8, false);
    try (Renderer renderer = new Renderer(CONTEXT, display, scene, options)) {
      return renderer.render(request.withMethod(Method.FULL)).pixels().copy();
    }
  }

  public static Frame kept(Frame frame) {
    return new Frame(frame.pixels().copy(), frame.stats());
  }

  /** The share of pixels in which some channel differs by more than {@code codes}. */
  public static double differing(Raster a, Raster b, int codes) {
    int count = 0;
    for (int i = 0; i < a.pixels().capacity(); i++) {
      int most = 0;
      for (int c = 0; c < 3; c++) {
        most =
            Math.max(
                most,
                Math.abs(
                    Raster.channel(a.pixels().get(i), c) - Raster.channel(b.pixels().get(i), c)));
      }
      count += most > codes ? 1 : 0;
    }
    return (double) count / a.pixels().capacity();
  }
}
