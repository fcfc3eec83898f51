package fovlight.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import fovlight.internal.gaze.pupil.PupilTracker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Holds the code to the table of packages in docs/architecture.md. */
class ArchitectureTest {
  private static final String PREFIX = "fovlight.internal.";
  private static final Pattern NAME = Pattern.compile("`([\\w.*]+)`");
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("fovlight.internal");

  @Test
  void packagesUseOnlyWhatTheTableAllows() throws IOException {
    Map<String, List<String>> allowed = new HashMap<>();
    for (String line : Files.readAllLines(Path.of("docs", "architecture.md"))) {
      String[] cells = line.split("\\|", -1);
      if (cells.length == 5 && cells[1].contains("`")) {
        allowed.put(names(cells[1]).get(0), names(cells[1] + cells[3] + "`io` `image`"));
      }
    }
    for (JavaClass from : CLASSES) {
      List<String> rows = allowed.keySet().stream().filter(row -> covers(row, from)).toList();
      assertThat(rows).as("the row of " + from.getPackageName()).hasSize(1);
      for (Dependency use : from.getDirectDependenciesFromSelf()) {
        JavaClass to = use.getTargetClass().getBaseComponentType();
        if (to.getPackageName().startsWith(PREFIX)) {
          assertThat(allowed.get(rows.get(0)))
              .as(use.getDescription())
              .anyMatch(name -> covers(name, to));
        }
      }
    }
  }

  @Test
  void noPackageOrSubPackageIsInACycle() {
    slices().matching("fovlight.internal.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(CLASSES.stream().filter(JavaClass::isTopLevelClass).map(JavaClass::getSimpleName))
        .doesNotHaveDuplicates();
  }

  @Test
  void onlyTheModelLoaderReachesTheLegacyReaders() {
    onlyIn("..scene.model.legacy..", "..scene.model.legacy..", "..scene.model.load..");
  }

  @Test
  void onePlaceNamesPupilsTracker() {
    assertThat(
            CLASSES.get(PupilTracker.class).getDirectDependenciesToSelf().stream()
                .map(Dependency::getOriginClass)
                .filter(user -> !user.getPackageName().endsWith("gaze.pupil"))
                .map(JavaClass::getSimpleName))
        .containsOnly("PupilOptions");
  }

  @Test
  void eachNativeLibraryStaysInItsPackage() {
    onlyIn("org.jocl..", "..internal.opencl..");
    onlyIn(
        "org.lwjgl.glfw..",
        "..internal.window..",
        "..internal.live.present..",
        "..internal.bench.raster..");
    onlyIn(
        "org.lwjgl.opengl..",
        "..internal.window..",
        "..internal.live.present..",
        "..internal.bench.raster..");
    onlyIn("org.lwjgl.assimp..", "..internal.scene.model.assimp..");
    onlyIn("org.lwjgl.util.meshoptimizer..", "..internal.scene.mesh..");

    onlyIn("picocli..", "..internal.cli..");
  }

  @Test
  void onlyTheImagePackageDecodesOrEncodesPictures() {
    onlyIn("javax.imageio..", "..internal.image..");
    onlyIn("org.lwjgl.util.tinyexr..", "..internal.image..");
    noClasses()
        .that()
        .resideOutsideOfPackage("..internal.image..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(".*\\.(STBImage|STBImageWrite|UtilImageIO)")
        .check(CLASSES);
  }

  private static void onlyIn(String library, String... packages) {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(CLASSES);
  }

  private static List<String> names(String cell) {
    return NAME.matcher(cell).results().map(match -> match.group(1)).toList();
  }

  private static boolean covers(String name, JavaClass type) {
    String own = type.getPackageName().substring(PREFIX.length());
    return name.endsWith("*") ? (own + ".").startsWith(name.replace("*", "")) : own.equals(name);
  }
}
