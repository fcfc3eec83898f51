package fovlight.internal.perception;

import fovlight.internal.opencl.Buffer;
import fovlight.internal.opencl.Context;
import fovlight.internal.opencl.Program;
import fovlight.internal.perception.Planes.Plane;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.joml.Vector3d;

/**
 * HDR-VDP-2 (Mantiuk et al. 2011) with the cortical term of Swafford et al. 2016, for two pictures
 * of light. docs/reference/perception.md lists the stages, and where they depart from those papers.
 */
final class DifferenceModel implements AutoCloseable {
  /**
   * The exponent of the masking model's excitation, which is also the psychometric function's
   * slope.
   */
  static final double EXCITATION = 3.5;

  /** HDR-VDP-2.2's factor on the receptors' response. */
  private static final double RESPONSE_GAIN = 0.006894596 * Math.pow(10, 2.4);

  /** The one fitted constant, for no mean error in decibels on ModelFest stimuli 1 to 10. */
  static final double SUMMATION_PER_SQUARE_DEG = 476;

  /** The published masking grows with a band's number; this is band 0 at 60 pixels a degree. */
  private static final double FIRST_BAND_CYCLES_PER_DEG = 30;

  private static final Map<String, Double> CONSTANTS =
      Map.of(
          "EXCITATION", EXCITATION,
          "INHIBITION", Math.pow(10, 0.49576),
          "SELF_MASKING", Math.pow(10, 0.189065),
          "CROSS_MASKING", Math.pow(10, 0.449199),
          "NEARBY_MASKING", Math.pow(10, 1.52512),
          "HALF_CORTEX_DEG", 3.67);

  /** The bands of one frequency, which is {@code 1 / 2^number} of the highest. */
  private record Scale(int number, int level, Plane bands) {
    List<Object> seenFrom(Scale other) {
      int halvings = Math.abs(level - other.level);
      return List.of(
          bands.words(), new int[] {bands.widthPx(), bands.heightPx(), bands.count(), halvings});
    }
  }

  private final Context context;
  private final ViewingConditions viewing;
  private final int lanes;
  private final Program program;

  DifferenceModel(Context context, ViewingConditions viewing) {
    this(context, viewing, context.device().preferredLanes());
  }

  DifferenceModel(Context context, ViewingConditions viewing, int lanes) {
    this.context = context;
    this.viewing = viewing;
    this.lanes = lanes;
    Map<String, Object> macros = new HashMap<>(EarlyVision.MACROS);
    CONSTANTS.forEach((name, value) -> macros.put(name, value.floatValue() + "f"));
    macros.put("FILTER_REACH", BandFilters.REACH_PX);
    macros.put("LANES", lanes);
    program = context.build("perception/difference.cl", macros);
  }

  Visibility compare(Luminance reference, Luminance test, ViewGeometry geometry) {
    if (reference.widthPx() != test.widthPx() || reference.heightPx() != test.heightPx()) {
      throw new IllegalArgumentException("the pictures differ in size");
    }
    try (Planes planes = new Planes(context, program, lanes)) {
      List<Plane> before = respond(planes, reference, geometry);
      List<Plane> after = respond(planes, test, geometry);
      Plane evidence = detect(planes, split(planes, before, after), before, after, geometry);
      return new Visibility(
          reference,
          evidence.words().readFloats(reference.light().length),
          geometry.pixelsPerDeg());
    }
  }

  /** The pyramid of the receptors' response to a picture, after the eye has scattered its light. */
  private List<Plane> respond(Planes planes, Luminance picture, ViewGeometry geometry) {
    List<Plane> levels = planes.pyramid(picture.widthPx(), picture.heightPx());
    Plane full = levels.get(0);
    full.words().write(0, picture.light());
    planes.halve(levels);
    double[] shares = Glare.shares(geometry.pixelsPerDeg(), levels.size());
    try (Planes brief = new Planes(context, program, lanes)) {
      int top = levels.size() - 1;
      Plane wider = levels.get(top);
      for (int level = top; level >= 0; level--) {
        Plane light = levels.get(level);
        Plane scattered = brief.like(light, 1);
        float[] mixture =
            RetinaOptics.floats(
                shares[level == 0 ? 0 : level + 1],
                level == 0 ? shares[1] : 0,
                level < top ? 1 : 0,
                0);
        brief.run("glare", light, light.withSize(), wider.withSize(), mixture, scattered.words());
        wider = scattered;
      }
      float[] nits =
          RetinaOptics.floats(viewing.blackNits(), viewing.peakNits() - viewing.blackNits());
      Buffer table = brief.upload(EarlyVision.responses());
      brief.run("respond", full, wider.withSize(), nits, table, full.words());
    }
    planes.halve(levels);
    return levels;
  }

  /** From the finest scale to the base, which is the pictures' mean. */
  private List<Scale> split(Planes planes, List<Plane> before, List<Plane> after) {
    List<Scale> scales = new ArrayList<>();
    int top = before.size() - 1;
    for (int number = 0; number <= top + 1; number++) {
      int level = Math.max(0, number - 1);
      BandFilters filters =
          number == 0
              ? BandFilters.FINEST
              : level == top ? BandFilters.BASE : BandFilters.oriented(level);
      Plane bands = planes.like(before.get(level), filters.count());
      try (Planes brief = new Planes(context, program, lanes)) {
        Plane sharp = brief.like(bands, bands.count());
        brief.run(
            "split",
            bands,
            List.of(before.get(level).words(), after.get(level).withSize()),
            List.of(brief.upload(filters.taps()), filters.parity(), bands.count(), sharp.words()));
        brief.run("spread", bands, sharp.withSize(), bands.count(), bands.words());
      }
      scales.add(new Scale(number, level, bands));
    }
    return scales;
  }

  /** Each pixel's evidence of a difference, added up from the base to the finest scale. */
  private Plane detect(
      Planes planes,
      List<Scale> scales,
      List<Plane> before,
      List<Plane> after,
      ViewGeometry geometry) {
    int base = scales.size() - 1;
    Vector3d gaze = geometry.gazeDirection();
    Plane evidence = before.get(before.size() - 1);
    for (int number = base; number >= 0; number--) {
      Scale scale = scales.get(number);
      double ofHighest = Math.pow(0.5, scale.number());
      double cyclesPerDeg = ofHighest * geometry.pixelsPerDeg() / 2;
      // The base is a mean, not a pattern, so it neither masks nor is masked.
      float[] weights =
          RetinaOptics.floats(
              number < base ? FIRST_BAND_CYCLES_PER_DEG / cyclesPerDeg : 0,
              number > 0 ? 1 : 0,
              number < base - 1 ? 1 : 0,
              number < base ? 1 : 0);
      double step = geometry.step() * (1 << scale.level());
      Plane summed = planes.like(scale.bands(), 1);
      planes.run(
          "detect",
          summed,
          scale.seenFrom(scale),
          scales.get(Math.max(0, number - 1)).seenFrom(scale),
          scales.get(Math.min(base, number + 1)).seenFrom(scale),
          weights,
          List.of(before.get(scale.level()).words(), after.get(scale.level()).words()),
          planes.upload(EarlyVision.sensitivities(cyclesPerDeg)),
          (float) (RESPONSE_GAIN * viewing.sensitivity()),
          viewing.foveated() && number < base ? 1 : 0,
          RetinaOptics.floats(geometry.first().x, geometry.first().y, step, 0),
          RetinaOptics.floats(gaze.x, gaze.y, gaze.z, 1 + viewing.alpha() * (1 - ofHighest)),
          List.of(evidence.words(), summed.words()));
      evidence = summed;
    }
    return evidence;
  }

  @Override
  public void close() {
    program.close();
  }
}
