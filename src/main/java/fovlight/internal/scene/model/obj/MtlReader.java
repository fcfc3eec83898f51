package fovlight.internal.scene.model.obj;

import fovlight.internal.io.BadInputException;
import fovlight.internal.io.CodePages;
import fovlight.internal.scene.Relief;
import fovlight.internal.scene.Rgb;
import fovlight.internal.scene.asset.NearbyFiles;
import fovlight.internal.scene.model.ImportedMaterial;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.joml.Matrix3x2d;
import org.jspecify.annotations.Nullable;

/** Reads the material libraries that an OBJ file names. */
public final class MtlReader {
  /** The first illumination model with highlights, and the one taken if none is named. */
  private static final int HIGHLIGHTS = 2;

  /** A material, and how it moves texture coordinates. */
  public record Entry(ImportedMaterial imported, Matrix3x2d uvTransform) {
    public Entry() {
      this(new ImportedMaterial(), new Matrix3x2d());
    }
  }

  private final Path model;
  private final NearbyFiles nearby;
  private final Consumer<String> warnings;
  private final Map<String, Entry> entries = new HashMap<>();
  private final Map<String, Entry> entriesInLowerCase = new HashMap<>();
  private final Map<String, Entry> entriesInOtherCodePages = new HashMap<>();
  private final Set<String> librariesSeen = new HashSet<>();
  private final Set<String> given = new HashSet<>();
  private boolean warned;
  private int illumination = HIGHLIGHTS;
  private Entry current = new Entry();

  MtlReader(Path model, Consumer<String> warnings) {
    this.model = model;
    this.warnings = warnings;
    nearby = new NearbyFiles(model);
  }

  /** Reads what one mtllib line names: a file with blanks in its name, or several files. */
  void readAll(String line) {
    String text = line.replace("\\ ", " ");
    if (text.isEmpty() || nearby.find(text).isPresent()) {
      read(text);
      return;
    }
    text = text.replaceFirst("\\s#.*", "");
    String[] words = text.split("\\s+", -1);
    boolean allFiles = Stream.of(words).allMatch(word -> nearby.find(word).isPresent());
    Stream.of(allFiles ? words : text.split("(?i)(?<=\\.mtl\"?)\\s+", -1)).forEach(this::read);
  }

  Entry named(String name) {
    if (librariesSeen.isEmpty() && !name.isEmpty()) {
      String own = model.getFileName().toString().replaceFirst("\\.[^.]*$", ".mtl");
      librariesSeen.add("");
      nearby.find(own).ifPresent(found -> read(own));
    }
    for (String form : List.of(name, withoutComment(name))) {
      Entry entry =
          entries.getOrDefault(form, entriesInLowerCase.get(form.toLowerCase(Locale.ROOT)));
      if (entry != null) {
        return entry;
      }
    }
    // The model and its library may be in different code pages.
    for (String form : CodePages.otherReadings(name)) {
      if (entries.containsKey(form)) {
        return entries.get(form);
      }
    }
    if (entriesInOtherCodePages.containsKey(name)) {
      return entriesInOtherCodePages.get(name);
    }
    if (!warned && !name.isEmpty() && !name.equals("(null)")) {
      warn("material '" + name + "' is in no MTL file");
    }
    return new Entry();
  }

  private static String withoutComment(String text) {
    return text.replaceFirst("\\s#(\\s.*)?$", "").strip();
  }

  private void warn(String problem) {
    warnings.accept(model + ": " + problem + "; a neutral grey stands in");
    warned = true;
  }

  private void read(String name) {
    if (name.isEmpty() || !librariesSeen.add(name)) {
      return;
    }
    Optional<Path> file = nearby.find(name);
    if (file.isEmpty()) {
      warn("material library '" + name + "' is not there" + nearby.hint(name));
      return;
    }
    try (ObjLines lines = new ObjLines(file.get())) {
      while (lines.next()) {
        readLine(lines, file.get());
      }
      finishMaterial();
    } catch (IOException e) {
      throw BadInputException.cannot("read", file.get(), e);
    }
  }

  private void readLine(ObjLines lines, Path file) {
    ImportedMaterial imported = current.imported();
    if (lines.take("newmtl")) {
      finishMaterial();
      entries.put(lines.rest(), current);
      CodePages.otherReadings(lines.rest())
          .forEach(form -> entriesInOtherCodePages.put(form, current));
      entriesInLowerCase.put(withoutComment(lines.rest()).toLowerCase(Locale.ROOT), current);
    } else if (lines.take("kd")) {
      imported.colour = colour(lines);
      given.add("kd");
    } else if (lines.take("ks")) {
      imported.highlight = colour(lines);
    } else if (lines.take("ke")) {
      imported.emission = colour(lines);
    } else if (lines.take("ns")) {
      imported.shininess = ImportedMaterial.sane(lines.number(0));
    } else if (lines.take("d")) {
      lines.take("-halo");
      imported.opacity = ImportedMaterial.sane(lines.number(1));
      given.add("d");
    } else if (lines.take("tr") && !given.contains("d")) {
      imported.opacity = 1 - ImportedMaterial.sane(lines.number(0));
    } else if (lines.take("illum")) {
      illumination = (int) lines.number(HIGHLIGHTS);
    } else if (lines.take("ni")) {
      imported.index = lines.number(imported.index);
    } else if (lines.take("tf")) {
      imported.filter = colour(lines);
    } else if (lines.take("pr")) {
      imported.roughness = ImportedMaterial.sane(lines.number(1));
      imported.physical = true;
    } else if (lines.take("pm")) {
      imported.metallic = ImportedMaterial.sane(lines.number(0));
    } else if (lines.take("map_kd")) {
      imported.colourImage = image(lines.rest(), file, true);
    } else if (lines.take("map_ke")) {
      imported.emissionImage = image(lines.rest(), file, imported.colourImage == null);
    } else if (lines.take("map_d")) {
      imported.opacityImage = image(lines.rest(), file, imported.colourImage == null);
    } else if (lines.take("disp")) {
      imported.heightImage = image(lines.rest(), file, imported.colourImage == null);
      double gain = MtlPicture.parse(lines.rest()).gain();
      imported.reliefDepth = Math.min(Relief.MAX_DEPTH, Relief.USUAL_DEPTH * gain);
    }
  }

  /**
   * Illumination models 3 to 7 reflect, 4 and 9 are thin glass, and 6 and 7 refract. Maya writes
   * model 4 and a white Tf for every material, so only its opacity makes a pane clear.
   */
  private void readFinish(ImportedMaterial imported) {
    boolean refracts = illumination == 6 || illumination == 7;
    if (refracts || illumination == 4 || illumination == 9) {
      imported.clearness = imported.opacity < 1 ? 1 - imported.opacity : refracts ? 1 : 0;
      imported.thin = !refracts;
    }
    if (illumination >= 3 && illumination <= 7) {
      imported.mirror = imported.highlight;
    }
    if (imported.filter == null || imported.filter.brightest() == 0) {
      imported.filter = Rgb.WHITE;
    }
  }

  private void finishMaterial() {
    ImportedMaterial imported = current.imported();
    if (imported.colourImage != null && !given.contains("kd")) {
      imported.colour = Rgb.WHITE;
    }
    readFinish(imported);
    if (illumination < HIGHLIGHTS) {
      imported.highlight = Rgb.BLACK;
      imported.physical = false;
    }
    imported.fillBlackFactors();
    current = new Entry();
    illumination = HIGHLIGHTS;
    given.clear();
  }

  private static Rgb colour(ObjLines lines) {
    if (lines.take("spectral") || lines.take("xyz")) {
      return ImportedMaterial.NEUTRAL;
    }
    double red = lines.number(0);
    return ImportedMaterial.sane(red, lines.number(red), lines.number(red));
  }

  private ImportedMaterial.@Nullable Image image(String text, Path library, boolean placesUvs) {
    MtlPicture picture = MtlPicture.parse(text);
    if (placesUvs) {
      current
          .uvTransform()
          .translation(picture.offset())
          .scale(picture.scale().x, picture.scale().y);
    }
    String name = withoutComment(picture.rest());
    // Pictures are named from the library's folder, which need not be the model's.
    if (!library.resolveSibling("").equals(model.resolveSibling(""))) {
      name =
          new NearbyFiles(library)
              .find(name)
              .map(found -> found.toAbsolutePath().toString())
              .orElse(name);
    }
    return name.isEmpty() ? null : new ImportedMaterial.Image(name, picture.wrap(), picture.wrap());
  }
}
