package fovlight.internal.scene.model.assimp;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import fovlight.internal.scene.model.ModelBytes;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;

/** Finds members of a glTF file that must be objects but are not. Assimp skips them silently. */
public final class GltfTypes {
  private static final int GLB_HEADER_BYTES = 20;
  private static final Set<String> OBJECTS = Set.of("pbrMetallicRoughness", "extensions", "sparse");

  /** The members whose content is free: an application's own, and glTF 1's shader inputs. */
  private static final Set<String> FREE = Set.of("extras", "values", "techniques");

  private GltfTypes() {}

  /** A warning about the first such member. Broken syntax is left to Assimp's own message. */
  public static Optional<String> check(Path file) {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      in.skipNBytes(ModelBytes.head(file).startsWith("glTF") ? GLB_HEADER_BYTES : 0);
      try (JsonParser json = new JsonFactory().createParser(in)) {
        return firstWrong(json).map(at -> file + ": " + at + " must be an object, and is ignored");
      }
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private static Optional<String> firstWrong(JsonParser json) throws IOException {
    for (JsonToken token = json.nextToken();
        token != null && !json.getParsingContext().inRoot();
        token = json.nextToken()) {
      if (token != JsonToken.FIELD_NAME) {
        continue;
      }
      String name = json.currentName();
      JsonStreamContext holder = json.getParsingContext();
      boolean mustBeObject =
          OBJECTS.contains(name)
              || (name.endsWith("Texture")
                  && holder.pathAsPointer().toString().startsWith("/materials/"))
              || "extensions".equals(holder.getParent().getCurrentName());
      JsonToken value = json.nextToken();
      if (FREE.contains(name)) {
        json.skipChildren();
      } else if (mustBeObject && value != JsonToken.START_OBJECT && value != JsonToken.VALUE_NULL) {
        return Optional.of(holder.pathAsPointer().toString());
      }
    }
    return Optional.empty();
  }
}
