package fovlight.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import fovlight.internal.cli.options.Writes;
import fovlight.internal.display.DisplayReader;
import fovlight.internal.display.DisplayWriter;
import fovlight.internal.display.Eyebox;
import fovlight.internal.live.replay.Replay;
import fovlight.internal.live.replay.ReplayWriter;
import fovlight.internal.render.request.EyeState;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.Method;
import fovlight.internal.render.request.MethodSettings;
import fovlight.internal.scene.View;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.joml.Vector3d;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** No command writes over a file that it reads. In a command line here, @ is the test's folder. */
class OverwritingTest {
  /**
   * A command that ends in the option under test, the file which that makes it write, and the
   * inputs to which that file is linked in turn. The rows alternate hard and symbolic links.
   */
  static final List<String> CASES =
      """
      render @a.obj --display @flat.toml -o @o.png | o.png | a.obj a.mtl a.png flat.toml
      render @scene.toml --gaze-file @gaze.csv -o @o.png | o.png | scene.toml a.obj a.png b.png gaze.csv
      render @b.gltf -o @o.png | o.png | b.gltf b.bin b.png
      render @a.obj --per-panel -o @o.png | o-panel1.png | a.png
      render @a.obj --frames 0:9999999 -o @o%02d.png | o123.png | a.png
      render @a.obj --per-panel --frames 0:3 -o @o%02d.png | o02-panel1.png | a.png
      render --display @flat.toml --gaze-file @gaze.csv -o @x.png --stats @o.json | o.json | flat.toml gaze.csv
      render @a.obj -o @x.png --save-depth @o.png | o.png | a.png
      render @a.obj -o @x.png --save-importance @o.png | o.png | a.png
      render @a.obj -o @x.png --save-density @o.png | o.png | a.png
      views @a.obj -o @o.png | o.png | a.png
      views @a.obj -o @o%02d.png | o01.png | a.png
      blur @a.png @b.png --display @flat.toml -o @o.png | o.png | a.png b.png flat.toml
      live @a.obj --viewer @viewer.toml --log @o.csv | o.csv | viewer.toml a.mtl
      live --replay @gaze.csv --log @o.csv | o.csv | gaze.csv
      live --display @flat.toml --save-replay @o.csv | o.csv | flat.toml
      live @a.obj --save-to @ | fovlight-0000.png | a.png
      live --replay @replay.csv -o @o%02d.png | o00.png | replay.csv a.png
      retina @a.png --display @flat.toml --against @b.png -o @o.png | o.png | a.png b.png flat.toml
      retina @a.png --display @flat.toml --sweep 200:400:2 -o @o.mp4 | o.mp4 | a.png
      focal-stack @a.obj --sweep 200:400:2 -o @o%02d.png | o01.png | a.png
      compare @a.png @b.png -o @o.png | o.png | a.png b.png
      study run sun --subject P --simulate --screen none --scene @a.obj -o @o.csv | o.csv | a.mtl
      study analyze @gaze.csv --plot @o.png | o.png | gaze.csv
      design --display @pinhole.toml -o @o.toml | o.toml | pinhole.toml
      barrier --display @pinhole.toml -o @o.svg | o.svg | pinhole.toml
      frame --display @pinhole.toml -o @o.scad | o.scad | pinhole.toml
      calibrate capture --display @pinhole.toml --camera-command true -o @o | o | pinhole.toml
      calibrate align --display @pinhole.toml -o @o.toml | o.toml | pinhole.toml
      calibrate align --display @pinhole.toml --viewer @o.toml | o.toml | pinhole.toml
      calibrate patterns --display @pinhole.toml -o @ | 02-black.png | pinhole.toml
      calibrate fit @photos --display @pinhole.toml -o @o.toml | o.toml | pinhole.toml photos/1/a.png
      calibrate fit @photos --display @pinhole.toml -o @o.toml | o.html | pinhole.toml
      calibrate rig --display @pinhole.toml --show @a.png -o @o.jpg | o.jpg | a.png pinhole.toml
      bench @views.tsv --json @o.json | o.json | views.tsv a.png
      bench @views.tsv --plot @o.png | o.png | a.png
      bench @views.tsv --plot-rays @o.png | o.png | a.png
      bench @views.tsv --plot-stages @o.png | o.png | a.png
      bench ablation @views.tsv --json @o.json | o.json | views.tsv a.png
      display @pinhole.toml --plot @o.png | o.png | pinhole.toml
      bench flat @views.tsv --json @o.json | o.json | views.tsv a.png
      bench reuse @a.obj --json @o.json | o.json | a.obj a.png
      bench sequence @a.obj --json @o.json | o.json | a.obj a.png
      """
          .lines()
          .toList();

  /** Every other argument that is a path must be marked {@link Writes}, and have a case above. */
  private static final Set<String> NEVER_REPLACED =
      Set.of(
          "render --gaze-file",
          "blur COLOUR",
          "blur DEPTH",
          "gaze check --viewer",
          "retina IMAGE",
          "retina --against",
          "compare REFERENCE",
          "compare TEST",
          "bench VIEWS.tsv",
          "bench ablation VIEWS.tsv",
          "bench flat VIEWS.tsv",
          "bench reuse --gaze-file",
          "slurm status DIR",
          "slurm retry DIR",
          "live --viewer",
          "live --replay",
          "play FRAMES",
          "study run --viewer",
          "study analyze RESULTS.csv",
          "calibrate fit PHOTOS",
          "calibrate rig --show",
          // It reads no file.
          "gaze markers --output",
          // It only makes a new folder there.
          "bench sequence --scratch");

  @TempDir Path folder;

  @BeforeEach
  void writeInputs() throws IOException {
    Files.createDirectories(folder.resolve("photos/1"));
    for (String name : List.of("a.png", "b.png", "photos/1/a.png")) {
      var picture = new BufferedImage(40, 30, BufferedImage.TYPE_INT_RGB);
      ImageIO.write(picture, "png", folder.resolve(name).toFile());
    }
    write("a.obj", "mtllib a.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n");
    write("a.mtl", "newmtl m\nmap_Kd a.png\n");
    Files.write(
        folder.resolve("b.bin"),
        ByteBuffer.allocate(36)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putFloat(12, 1)
            .putFloat(28, 1)
            .array());
    write(
        "b.gltf",
        """
        {"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
         "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "TEXCOORD_0": 1}, "material": 0}]}],
         "materials": [{"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}}],
         "textures": [{"source": 0}], "images": [{"uri": "b.png"}],
         "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"},
                       {"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC2"}],
         "bufferViews": [{"buffer": 0, "byteLength": 36}],
         "buffers": [{"uri": "b.bin", "byteLength": 36}]}
        """);
    write(
        "scene.toml",
        """
        version = 1
        material = [{ name = "m", image = "b.png" }]
        object = [{ model = "a.obj" }, { shape = "sphere", radius = 1, material = "m" }]
        """);
    write(
        "flat.toml",
        """
        version = 1
        type = "flat"
        eyebox = { distance_mm = 300 }
        panel = [{ size_px = [40, 30], pixel_pitch_mm = 1 }]
        """);
    write("pinhole.toml", DisplayWriter.toToml(DisplayReader.load("prototype")));
    write("viewer.toml", "version = 1\n");
    write("gaze.csv", "time,x,y\n0,0.5,0.5\n1,0.5,0.5\n");
    write("views.tsv", "model\nc.obj\na.obj\n");
    write("c.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    writeReplay();
  }

  private void writeReplay() {
    var origin =
        new Replay.Origin(Map.of("scene", folder + "/a.obj"), true, "x1", "x2", "a device");
    FrameRequest request =
        new FrameRequest(
            new View(new Vector3d(0, 0, 1), new Vector3d()),
            0,
            MethodSettings.of(Method.FULL),
            new EyeState(0.5, 0.5, 6, 0, true, true),
            new Eyebox(0, 0, 300),
            null);
    try (ReplayWriter writer = new ReplayWriter(folder.resolve("replay.csv"), origin)) {
      writer.add(0, 0, request);
    }
  }

  @ParameterizedTest
  @FieldSource("CASES")
  void anOutputThatIsAnInputIsRefused(String row) throws IOException {
    String[] cells = row.split(" \\| ", -1);
    Path output = folder.resolve(cells[1]);
    for (String name : cells[2].split(" ", -1)) {
      Path input = folder.resolve(name);
      boolean hard = CASES.indexOf(row) % 2 == 0;
      assertRefused(
          cells[0],
          hard ? Files.createLink(output, input) : Files.createSymbolicLink(output, input),
          name);
    }
  }

  private void assertRefused(String command, Path link, String input) throws IOException {
    Map<Path, String> before = contents();
    Run run = run(command);
    run.refusedWith(link.getFileName() + ": would replace an input", input);
    assertThat(run.out()).isEmpty();
    assertThat(contents()).isEqualTo(before);
    Files.delete(link);
  }

  @Test
  void everyArgumentThatNamesAFileIsAnInputOrHasACase() {
    Set<String> tested = new TreeSet<>(NEVER_REPLACED);
    for (String row : CASES) {
      String[] words = row.split(" \\| ", -1)[0].split(" ", -1);
      List<CommandLine> commands = Main.commandLine().parseArgs(words).asCommandLineList();
      CommandSpec command = commands.get(commands.size() - 1).getCommandSpec();
      OptionSpec option = command.findOption(words[words.length - 2]);
      assertThat(((AnnotatedElement) option.userObject()).getAnnotation(Writes.class)).isNotNull();
      tested.add(name(command, option));
    }
    Stream<String> paths =
        HelpTest.listedCommands()
            .flatMap(
                command ->
                    command.args().stream()
                        .filter(argument -> List.of(argument.auxiliaryTypes()).contains(Path.class))
                        .map(argument -> name(command, argument)));
    assertThat(paths).containsExactlyInAnyOrderElementsOf(tested);
  }

  private static String name(CommandSpec command, ArgSpec argument) {
    return command.qualifiedName().substring("fovlight ".length())
        + " "
        + (argument instanceof OptionSpec option ? option.longestName() : argument.paramLabel());
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.png", "./a.png", "photos/../a.png", "here/a.png"})
  void anySpellingOfAnInputIsRefused(String spelling) throws IOException {
    Files.createSymbolicLink(folder.resolve("here"), Path.of("."));
    Map<Path, String> before = contents();
    run("render @a.obj -o @" + spelling).refusedWith("a.png: would replace an input");
    assertThat(contents()).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "render -o @o.png --save-depth @o.png",
        "render -o @o.png --stats @here/o.png",
        "render -o @o.png --stats @dangling",
        "render --per-panel -o @o.png --save-density @o-panel2.png",
        "render --frames 0:9 -o @o%02d.png --stats @o07.png",
        "live --log @o.csv --save-replay @here/o.csv",
        "bench --json @o.png --plot @o.png"
      })
  void twoOutputsThatAreOneFileAreRefused(String command) throws IOException {
    Files.createSymbolicLink(folder.resolve("here"), Path.of("."));
    Files.createSymbolicLink(folder.resolve("dangling"), Path.of("o.png"));
    Map<Path, String> before = contents();
    run(command).refusedWith("named for two outputs");
    assertThat(contents()).isEqualTo(before);
  }

  @Test
  void aRecordOfARunIsBackedUpAndAPictureIsNot() throws IOException {
    write("run.json", "the last run");
    write("run.backup-1.json", "the one before");
    write("o.png", "an old picture");
    Run run = run("render @a.obj --display @flat.toml -o @o.png --stats @run.json").succeeded();
    assertThat(run.err()).contains("run.backup-2.json");
    assertThat(folder.resolve("run.backup-1.json")).hasContent("the one before");
    assertThat(folder.resolve("run.backup-2.json")).hasContent("the last run");
    assertThat(folder.resolve("run.json")).content().startsWith("{");
    assertThat(folder).isDirectoryNotContaining("glob:**/o.backup*");
  }

  private Run run(String command) {
    return Run.fovlight(
        Arrays.stream(command.split(" ", -1))
            .map(word -> word.replace("@", folder + "/"))
            .toArray());
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }

  private Map<Path, String> contents() throws IOException {
    Map<Path, String> contents = new TreeMap<>();
    try (Stream<Path> tree = Files.walk(folder)) {
      for (Path file : tree.filter(Files::isRegularFile).toList()) {
        contents.put(file, Base64.getEncoder().encodeToString(Files.readAllBytes(file)));
      }
    }
    return contents;
  }
}
