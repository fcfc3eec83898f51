package fovlight.internal.scene.model.assimp;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import fovlight.internal.io.TextFiles;
import fovlight.internal.scene.asset.NearbyFiles;
import fovlight.internal.scene.model.ModelBytes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewrites some kinds of valid file that Assimp refuses into a form that it reads. */
final class AssimpRepairs {
  /** The rewritten file, and the suffix by which Assimp will choose a reader for it. */
  record Mended(String suffix, byte[] bytes) {}

  private static final int GLB_HEADER_BYTES = 20;
  private static final int NFF_FILL_NUMBERS = 8;
  private static final Pattern NFF_SHORT_FILL =
      Pattern.compile("(?m)^(f((?:[ \\t]++[-+.\\d][-+.\\deE]*+){3,7}))(?=[ \\t]++\\S*[A-Za-z]{2})");

  private AssimpRepairs() {}

  /** Empty if the file is of no such kind, or is too damaged to rewrite. */
  static Optional<Mended> of(Path file, Consumer<String> warnings) {
    try {
      return switch (NearbyFiles.extension(file)) {
        case "glb" -> firstGlb(file, warnings);
        case "blend" -> Optional.of(new Mended("", BlendPointers.cleared(ModelBytes.read(file))));
        case "nff" -> nff(file, warnings);
        default -> Optional.empty();
      };
    } catch (IOException | RuntimeException damaged) {
      return Optional.empty();
    }
  }

  /** Binary glTF 1 becomes text, with its body and its pictures as data URIs. */
  private static Optional<Mended> firstGlb(Path file, Consumer<String> warnings)
      throws IOException {
    byte[] bytes = ModelBytes.read(file);
    ByteBuffer header = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    if (header.getInt(4) != 1) {
      return Optional.empty();
    }
    if (header.getInt(8) > bytes.length) {
      warnings.accept(
          file
              + ": damaged: "
              + (header.getInt(8) - bytes.length)
              + " bytes shorter than its header says");
    }
    int jsonBytes = header.getInt(12);
    ObjectMapper mapper = new ObjectMapper();
    JsonNode root = mapper.readTree(slice(bytes, GLB_HEADER_BYTES, jsonBytes));
    int bodyAt = GLB_HEADER_BYTES + jsonBytes;
    byte[] body = slice(bytes, bodyAt, bytes.length - bodyAt);
    for (String name : new String[] {"binary_glTF", "KHR_binary_glTF"}) {
      if (root.path("buffers").get(name) instanceof ObjectNode buffer) {
        buffer.put("byteLength", body.length).put("uri", dataUri("application/octet-stream", body));
      }
    }
    for (JsonNode image : root.path("images")) {
      JsonNode inside = image.path("extensions").path("KHR_binary_glTF");
      JsonNode view = root.path("bufferViews").path(inside.path("bufferView").asText());
      if (view.isObject() && image instanceof ObjectNode fields) {
        byte[] picture =
            slice(body, view.path("byteOffset").asInt(), view.path("byteLength").asInt());
        fields.put("uri", dataUri(inside.path("mimeType").asText(), picture)).remove("extensions");
      }
    }
    return Optional.of(new Mended(".gltf", mapper.writeValueAsBytes(root)));
  }

  private static byte[] slice(byte[] bytes, int start, int length) {
    return Arrays.copyOfRange(bytes, start, Math.min(bytes.length, start + length));
  }

  private static String dataUri(String type, byte[] bytes) {
    return "data:" + type + ";base64," + Base64.getEncoder().encodeToString(bytes);
  }

  /** Assimp takes a fill's picture for a number unless all eight numbers come first. */
  private static Optional<Mended> nff(Path file, Consumer<String> warnings) {
    Matcher fills = NFF_SHORT_FILL.matcher(TextFiles.decode(ModelBytes.read(file)));
    if (!fills.find()) {
      return Optional.empty();
    }
    warnings.accept(file + ": a fill line has fewer than 8 numbers; the rest are taken as 0");
    String text =
        fills.replaceAll(
            fill -> {
              int given = fill.group(2).strip().split("\\s+", -1).length;
              return fill.group(1) + " 0".repeat(NFF_FILL_NUMBERS - given);
            });
    return Optional.of(new Mended("", text.getBytes(UTF_8)));
  }
}
