package fovlight.internal.scene.model.assimp;

import fovlight.internal.io.BadInputException;
import fovlight.internal.io.CodePages;
import fovlight.internal.io.TextFiles;
import fovlight.internal.scene.asset.NearbyFiles;
import fovlight.internal.scene.model.obj.ObjLines;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.lwjgl.assimp.AIFile;
import org.lwjgl.assimp.AIFileIO;
import org.lwjgl.assimp.Assimp;
import org.lwjgl.system.MemoryUtil;

/**
 * Assimp's file I/O callbacks. They resolve misspelt paths, recode text and count the bytes opened.
 */
final class AssimpFiles {
  /** Text formats whose readers know only unmarked 8-bit text. */
  private static final Set<String> PLAIN_TEXT =
      Set.of(
          "gltf", "ply", "stl", "off", "dxf", "ac", "ase", "x", "nff", "raw", "smd", "ifc", "ogex",
          "irr");

  private static final int MAX_RECODED_BYTES = 1 << 30;
  private static final int CHUNK_BYTES = 1 << 30;

  private interface Operation {
    long on(FileChannel channel) throws IOException;
  }

  private final Map<Long, FileChannel> channels = new HashMap<>();
  private final Map<Path, Long> sizes = new ConcurrentHashMap<>();
  private final Map<String, Path> substitutes = new HashMap<>();
  private final AIFile prototype = AIFile.calloc();
  final AIFileIO callbacks = AIFileIO.calloc();
  private NearbyFiles nearby = new NearbyFiles(Path.of(""));

  /** The callbacks last as long as the process. */
  AssimpFiles() {
    prototype.ReadProc(
            (file, to, size, count) ->
                size == 0 ? 0 : with(file, c -> read(c, to, size * count) / size, 0))
        .TellProc(file -> with(file, FileChannel::position, 0))
        .FileSizeProc(file -> with(file, FileChannel::size, 0))
        .SeekProc((file, offset, origin) -> (int) with(file, c -> seek(c, offset, origin), -1));
    callbacks.OpenProc((io, name, mode) -> open(text(MemoryUtil.memByteBufferNT1(name))));
    callbacks.CloseProc((io, file) -> close(file));
  }

  void startOn(Path model) {
    nearby = new NearbyFiles(model);
    sizes.clear();
    substitutes.clear();
  }

  void substitute(String name, Path content) {
    substitutes.put(name, content);
  }

  Set<Path> opened() {
    return sizes.keySet();
  }

  /** The size of all files that the current model has opened; any thread may ask. */
  long bytesOpened() {
    return sizes.values().stream().mapToLong(Long::longValue).sum();
  }

  /** Assimp passes a name as the bytes that the model holds, in whatever code page. */
  static String text(ByteBuffer source) {
    byte[] bytes = new byte[source.remaining()];
    source.get(bytes);
    return CodePages.utf8OrWestern(bytes);
  }

  private long open(String name) {
    try {
      Path path =
          substitutes.containsKey(name)
              ? substitutes.get(name)
              : nearby.find(name).orElseThrow(IOException::new);
      sizes.put(path, Files.size(path));
      FileChannel channel = needsRecoding(path) ? recoded(path) : FileChannel.open(path);
      long file = AIFile.calloc().set(prototype).address();
      channels.put(file, channel);
      return file;
    } catch (IOException | BadInputException e) {
      return MemoryUtil.NULL;
    }
  }

  static boolean needsRecoding(Path path) throws IOException {
    String format = NearbyFiles.extension(path);
    try (InputStream in = Files.newInputStream(path)) {
      int head = in.read() << 8 | in.read();
      boolean marked = head == 0xEFBB || head == 0xFFFE || head == 0xFEFF;
      return switch (format) {
        case "gltf" -> marked || ObjLines.isWide(path);
        case "off" -> true;
        default -> marked && PLAIN_TEXT.contains(format);
      };
    }
  }

  static String plainText(Path path) {
    String text = TextFiles.read(path, MAX_RECODED_BYTES);
    // Assimp never gets past a comment in an OFF file's header.
    return NearbyFiles.extension(path).equals("off") ? text.replaceAll("#[^\n]*+", "") : text;
  }

  private static FileChannel recoded(Path path) throws IOException {
    Path copy = Files.writeString(Files.createTempFile("fovlight-", ".txt"), plainText(path));
    return FileChannel.open(copy, StandardOpenOption.READ, StandardOpenOption.DELETE_ON_CLOSE);
  }

  private void close(long file) {
    with(
        file,
        channel -> {
          channel.close();
          return 0;
        },
        0);
    channels.remove(file);
    MemoryUtil.nmemFree(file);
  }

  private static long read(FileChannel channel, long address, long bytes) throws IOException {
    long done = 0;
    while (done < bytes) {
      int count =
          channel.read(
              MemoryUtil.memByteBuffer(address + done, (int) Math.min(CHUNK_BYTES, bytes - done)));
      if (count < 0) {
        break;
      }
      done += count;
    }
    return done;
  }

  private static long seek(FileChannel channel, long offset, int origin) throws IOException {
    long base =
        origin == Assimp.aiOrigin_CUR
            ? channel.position()
            : origin == Assimp.aiOrigin_END ? channel.size() : 0;
    if (base + offset < 0) {
      return Assimp.aiReturn_FAILURE;
    }
    channel.position(base + offset);
    return Assimp.aiReturn_SUCCESS;
  }

  private long with(long file, Operation operation, long failure) {
    try {
      return operation.on(Objects.requireNonNull(channels.get(file)));
    } catch (IOException e) {
      return failure;
    }
  }
}
