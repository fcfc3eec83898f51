package fovlight.internal.cli.study;

import static fovlight.internal.cli.options.Checks.require;
import static fovlight.internal.cli.options.Checks.within;
import static java.util.Objects.requireNonNullElse;

import fovlight.internal.cli.options.BlurOptions;
import fovlight.internal.cli.options.Coordinates;
import fovlight.internal.cli.options.HelpGroup;
import fovlight.internal.display.Display;
import fovlight.internal.io.BadInputException;
import fovlight.internal.render.Renderer;
import fovlight.internal.render.request.MethodSettings;
import fovlight.internal.render.request.PeripheralLod;
import fovlight.internal.scene.Scene;
import fovlight.internal.scene.build.SceneRequest;
import fovlight.internal.scene.load.SceneLoader;
import fovlight.internal.study.HussainProtocol;
import fovlight.internal.study.Protocol;
import fovlight.internal.study.SunProtocol;
import fovlight.internal.study.SwaffordProtocol;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.joml.Vector2d;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A study's protocol, and the options that only one protocol has. */
@HelpGroup("Protocols")
final class StudyProtocolOptions {
  private enum Name {
    SUN,
    SWAFFORD,
    HUSSAIN
  }

  @Parameters(
      paramLabel = "PROTOCOL",
      description =
          "sun (the same as the reference?), swafford (which is better?) or hussain (how many at"
              + " this depth?).")
  private Name name = Name.SUN;

  @Option(
      names = "--scene",
      paramLabel = "SCENE",
      description = "sun: a scene file, a model or a built-in scene (default: garden).")
  private @Nullable String scene;

  @Option(
      names = "--cross",
      paramLabel = "X,Y",
      converter = Coordinates.Xy.class,
      description = "sun: where to look, in canvas widths and heights (default: 0.5,0.5).")
  private @Nullable Vector2d cross;

  @Option(
      names = "--quality",
      paramLabel = "Q",
      description = "sun: the foveated method's quality, from 0.125 to 8 (default: 1).")
  private @Nullable Double quality;

  @Option(
      names = "--block",
      paramLabel = "SAVING[=SCENE]",
      description =
          "swafford: a block on resolution, occlusion, terrain or relief. Repeat it for several"
              + " (default: the first three).")
  private List<String> blocks = new ArrayList<>();

  @Mixin private BlurOptions blurOptions;

  String usualDisplay() {
    return name == Name.SUN ? "prototype" : "monitor";
  }

  Protocol plan(int seed, Display display, Consumer<String> warnings) {
    require(
        name == Name.SUN || (scene == null && cross == null && quality == null),
        "--scene, --cross and --quality are for the protocol sun");
    require(name == Name.SWAFFORD || blocks.isEmpty(), "--block is for the protocol swafford");
    require(
        name == Name.HUSSAIN || !blurOptions.given(),
        "--blur-defocus and --blur-periphery are for the protocol hussain");
    Function<String, Scene> scenes =
        source ->
            SceneLoader.load(
                new SceneRequest(source, null, null, Renderer.shapeOf(display)), warnings);
    return switch (name) {
      case SUN -> sun(seed, display, scenes);
      case SWAFFORD -> new SwaffordProtocol(seed, display, blockScenes(), scenes);
      case HUSSAIN -> new HussainProtocol(seed, display, blurOptions.blur());
    };
  }

  private Protocol sun(int seed, Display display, Function<String, Scene> scenes) {
    Vector2d point = requireNonNullElse(cross, new Vector2d(0.5));
    return new SunProtocol(
        seed,
        display,
        requireNonNullElse(scene, SceneLoader.BUILT_IN.get(0)),
        scenes,
        new Vector2d(within("--cross", point.x, 0, 1), within("--cross", point.y, 0, 1)),
        within(
            "--quality",
            requireNonNullElse(quality, MethodSettings.DEFAULT_QUALITY),
            MethodSettings.MIN_QUALITY,
            MethodSettings.MAX_QUALITY));
  }

  private Map<PeripheralLod, String> blockScenes() {
    Map<PeripheralLod, String> sources = new EnumMap<>(PeripheralLod.class);
    for (String block : blocks) {
      String[] parts = block.split("=", 2);
      PeripheralLod saving = saving(parts[0]);
      String source = parts.length == 2 ? parts[1] : SwaffordProtocol.usualScene(saving);
      require(sources.put(saving, source) == null, "--block " + saving + " is given twice");
    }
    if (sources.isEmpty()) {
      SwaffordProtocol.USUAL_SAVINGS.forEach(s -> sources.put(s, SwaffordProtocol.usualScene(s)));
    }
    return sources;
  }

  private static PeripheralLod saving(String word) {
    return Arrays.stream(PeripheralLod.values())
        .filter(saving -> saving.toString().equalsIgnoreCase(word.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "--block must be resolution, occlusion, terrain or relief, not '"
                        + word
                        + "'"));
  }
}
