package fovlight.internal.output;

import static fovlight.internal.io.NumberText.plain;

import fovlight.internal.display.Display;
import fovlight.internal.render.MethodGeneration;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.RenderOptions;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The settings that a rendered picture carries, so that it can be made again. */
public final class Provenance {
  public static final String FOVEATION = "Foveation";
  public static final String SHADING = "Shading";
  public static final String MESH_DETAIL = "Mesh detail";
  public static final String PIXELS = "Pixels";
  public static final String REUSE = "Reuse";
  public static final String GENERATION = "Method generation";

  /** The keys that do not affect a full render, which ignores gaze and quality. */
  public static final List<String> OF_THE_EYE = List.of("Quality", "Gaze", "Pupil", "Eye");

  private Provenance() {}

  /** A setting that is off has no entry, as in the pictures of releases that lacked it. */
  public static Map<String, String> of(
      Display display, FrameRequest request, RenderOptions options) {
    EyeState gaze = request.gaze();
    Map<String, String> entries = new TreeMap<>();
    entries.put("Software", software());
    entries.put("Display", display.name());
    entries.put("Method", request.method().toString());
    int generation = MethodGeneration.of(display, request.method());
    entries.put(GENERATION, generation == MethodGeneration.FIRST ? "" : String.valueOf(generation));
    entries.put("Quality", String.valueOf(request.quality()));
    entries.put("Gaze", gaze.tracked() ? gaze.x() + "," + gaze.y() : "lost");
    entries.put("Pupil", plain(gaze.pupilMm()) + " mm");
    entries.put("Eye", gaze.rightEye() ? "right" : "left");
    entries.put("Time", String.valueOf(request.timeS()));
    entries.put(FOVEATION, request.foveation().words());
    entries.put(SHADING, options.shading().words());
    entries.put(MESH_DETAIL, options.meshDetail() ? "on" : "");
    entries.put(REUSE, request.reuse() == null ? "" : "on");
    entries.put(
        PIXELS,
        switch (options.format()) {
          case CODES_8 -> "";
          case CODES_16 -> "16-bit codes";
          case LIGHT -> "linear light";
        });
    entries.values().removeIf(String::isEmpty);
    return entries;
  }

  public static String software() {
    String version = Provenance.class.getPackage().getImplementationVersion();
    return version == null ? "Fovlight" : "Fovlight " + version;
  }
}
