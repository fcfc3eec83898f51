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
  public record Entry(ImportedMaterial surface, Matrix3x2d uvTransform) {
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
    ImportedMaterial surface = current.surface();
    if (lines.take("newmtl")) {
      finishMaterial();
      entries.put(lines.rest(), current);
      CodePages.otherReadings(lines.rest())
          .forEach(form -> entriesInOtherCodePages.put(form, current));
      entriesInLowerCase.put(withoutComment(lines.rest()).toLowerCase(Locale.ROOT), current);
    } else if (lines.take("kd")) {
      surface.colour = colour(lines);
      given.add("kd");
    } else if (lines.take("ks")) {
      surface.highlight = colour(lines);
    } else if (lines.take("ke")) {
      surface.emission = colour(lines);
    } else if (lines.take("ns")) {
      surface.shininess = ImportedMaterial.sane(lines.number(0));
    } else if (lines.take("d")) {
      lines.take("-halo");
      surface.opacity = ImportedMaterial.sane(lines.number(1));
      given.add("d");
    } else if (lines.take("tr") && !given.contains("d")) {
      surface.opacity = 1 - ImportedMaterial.sane(lines.number(0));
    } else if (lines.take("illum")) {
      illumination = (int) lines.number(HIGHLIGHTS);
    } else if (lines.take("ni")) {
      surface.index = lines.number(surface.index);
    } else if (lines.take("tf")) {
      surface.filter = colour(lines);
    } else if (lines.take("pr")) {
      surface.roughness = ImportedMaterial.sane(lines.number(1));
      surface.physical = true;
    } else if (lines.take("pm")) {
      surface.metallic = ImportedMaterial.sane(lines.number(0));
    } else if (lines.take("map_kd")) {
      surface.colourImage = image(lines.rest(), file, true);
    } else if (lines.take("map_ke")) {
      surface.emissionImage = image(lines.rest(), file, surface.colourImage == null);
    } else if (lines.take("map_d")) {
      surface.opacityImage = image(lines.rest(), file, surface.colourImage == null);
    } else if (lines.take("disp")) {
      surface.heightImage = image(lines.rest(), file, surface.colourImage == null);
      double gain = MtlPicture.parse(lines.rest()).gain();
      surface.reliefDepth = Math.min(Relief.MAX_DEPTH, Relief.USUAL_DEPTH * gain);
    }
  }

  /**
   * Models 3 to 7 reflect, 4 and 9 are panes, and 6 and 7 refract. Maya writes model 4 and a white
   * Tf for every material, so only its opacity makes a pane clear.
   */
  private void readFinish(ImportedMaterial surface) {
    boolean refracts = illumination == 6 || illumination == 7;
    if (refracts || illumination == 4 || illumination == 9) {
      surface.clearness = surface.opacity < 1 ? 1 - surface.opacity : refracts ? 1 : 0;
      surface.thin = !refracts;
    }
    if (illumination >= 3 && illumination <= 7) {
      surface.mirror = surface.highlight;
    }
    if (surface.filter == null || surface.filter.brightest() == 0) {
      surface.filter = Rgb.WHITE;
    }
  }

  private void finishMaterial() {
    ImportedMaterial surface = current.surface();
    if (surface.colourImage != null && !given.contains("kd")) {
      surface.colour = Rgb.WHITE;
    }
    readFinish(surface);
    if (illumination < HIGHLIGHTS) {
      surface.highlight = Rgb.BLACK;
      surface.physical = false;
    }
    surface.fillBlackFactors();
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
