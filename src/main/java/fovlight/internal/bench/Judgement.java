package fovlight.internal.bench;

import static fovlight.internal.bench.BenchJson.putIfKnown;
import static fovlight.internal.bench.BenchTable.number;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/**
 * A picture against a reference: its retinal PSNR, and the visibility of the difference in its
 * worst retinal image.
 */
record Judgement(
    double foveaDb, double peripheryDb, double probability, double thresholds, double seenShare) {
  static final String COLUMNS = " %9s %13s %7s %11s %10s";
  static final List<String> HEADINGS =
      List.of("fovea dB", "periphery dB", "p seen", "thresholds", "seen area");

  List<String> cells() {
    return List.of(
        number("%.1f", foveaDb),
        number("%.1f", peripheryDb),
        number("%.3f", probability),
        number("%.1f", thresholds),
        number("%.1f%%", 100 * seenShare));
  }

  void putInto(ObjectNode json, String prefix) {
    putIfKnown(json, prefix + "fovea_db", foveaDb);
    putIfKnown(json, prefix + "periphery_db", peripheryDb);
    json.put(prefix + "seen_probability", probability);
    json.put(prefix + "seen_thresholds", thresholds);
    json.put(prefix + "seen_share", seenShare);
  }
}
