package fovlight.internal.opencl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.jocl.CL.*;

import fovlight.internal.io.BadInputException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jocl.CL;
import org.jocl.CLException;
import org.jocl.Pointer;
import org.jocl.cl_device_id;
import org.jocl.cl_platform_id;
import org.jspecify.annotations.Nullable;

/** One OpenCL device of this machine. */
public final class Device {
  private static final String NO_DEVICE =
      "no OpenCL device found. Install your GPU's driver, or PoCL for the CPU"
          + " (Debian and Ubuntu: apt-get install pocl-opencl-icd)";

  final cl_platform_id platform;
  final cl_device_id id;

  private Device(cl_platform_id platform, cl_device_id id) {
    this.platform = platform;
    this.id = id;
  }

  /** Every device, best first: discrete GPUs, other GPUs, then the rest. Never empty. */
  public static List<Device> all() {
    List<Device> devices = new ArrayList<>();
    boolean hasPocl = false;
    DriverFolders.unpackBinding();
    try {
      CL.setExceptionsEnabled(true);
      int[] count = new int[1];
      clGetPlatformIDs(0, null, count);
      cl_platform_id[] platforms = new cl_platform_id[count[0]];
      clGetPlatformIDs(platforms.length, platforms, null);
      for (cl_platform_id platform : platforms) {
        devices.addAll(on(platform));
        hasPocl |= isPocl(platform);
      }
    } catch (CLException | LinkageError | UnsupportedOperationException e) {
      throw new BadInputException(NO_DEVICE, e);
    }
    if (devices.isEmpty()) {
      if (hasPocl) {
        DriverFolders.requirePoclCache();
      }
      throw new BadInputException(NO_DEVICE);
    }
    devices.sort(
        Comparator.comparing((Device d) -> !d.isGpu()).thenComparing(Device::sharesHostMemory));
    return devices;
  }

  /** The best device, or the one with this number, kind ("gpu", "cpu") or part of a name. */
  public static Device choose(@Nullable String choice) {
    List<Device> devices = all();
    if (choice == null) {
      return devices.get(0);
    }
    String wanted = choice.toLowerCase(Locale.ROOT);
    for (int i = 0; i < devices.size(); i++) {
      Device device = devices.get(i);
      boolean matches =
          switch (wanted) {
            case "gpu" -> device.isGpu();
            case "cpu" -> !device.isGpu();
            default ->
                wanted.matches("\\d{1,2}")
                    ? Integer.parseInt(wanted) == i
                    : device.name().toLowerCase(Locale.ROOT).contains(wanted);
          };
      if (matches) {
        return device;
      }
    }
    String names = devices.stream().map(Device::name).collect(Collectors.joining("; "));
    throw new BadInputException("--device " + choice + ": no such device among: " + names);
  }

  private static List<Device> on(cl_platform_id platform) {
    try {
      int[] count = new int[1];
      clGetDeviceIDs(platform, CL_DEVICE_TYPE_ALL, 0, null, count);
      cl_device_id[] ids = new cl_device_id[count[0]];
      clGetDeviceIDs(platform, CL_DEVICE_TYPE_ALL, ids.length, ids, null);
      return List.of(ids).stream().map(id -> new Device(platform, id)).toList();
    } catch (CLException driverWithoutHardware) {
      return List.of();
    }
  }

  public boolean isPocl() {
    return isPocl(platform);
  }

  private static boolean isPocl(cl_platform_id platform) {
    byte[] name = new byte[1024];
    clGetPlatformInfo(platform, CL_PLATFORM_NAME, name.length, Pointer.to(name), null);
    return new String(name, UTF_8).startsWith("Portable Computing Language");
  }

  public String name() {
    return text(CL_DEVICE_NAME);
  }

  public String version() {
    return text(CL_DEVICE_VERSION) + ", driver " + text(CL_DRIVER_VERSION);
  }

  public boolean supports(String extension) {
    return List.of(text(CL_DEVICE_EXTENSIONS).split(" +")).contains(extension);
  }

  public boolean isGpu() {
    return (info(CL_DEVICE_TYPE).getLong() & CL_DEVICE_TYPE_GPU) != 0;
  }

  @SuppressWarnings("deprecation") // OpenCL 1.2 has no other way to ask.
  public boolean sharesHostMemory() {
    return info(CL_DEVICE_HOST_UNIFIED_MEMORY).getInt() != 0;
  }

  public int computeUnits() {
    return info(CL_DEVICE_MAX_COMPUTE_UNITS).getInt();
  }

  public long memoryBytes() {
    return info(CL_DEVICE_GLOBAL_MEM_SIZE).getLong();
  }

  public long largestBufferBytes() {
    return info(CL_DEVICE_MAX_MEM_ALLOC_SIZE).getLong();
  }

  /** How many rays a work-item traces: one on a GPU, and the SIMD width on a CPU. */
  public int preferredLanes() {
    return isGpu() ? 1 : info(CL_DEVICE_NATIVE_VECTOR_WIDTH_FLOAT).getInt() >= 16 ? 16 : 8;
  }

  private String text(int parameter) {
    return UTF_8.decode(info(parameter)).toString().trim();
  }

  private ByteBuffer info(int parameter) {
    long[] size = new long[1];
    clGetDeviceInfo(id, parameter, 0, null, size);
    byte[] bytes = new byte[(int) size[0]];
    clGetDeviceInfo(id, parameter, bytes.length, Pointer.to(bytes), null);
    return ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
  }
}
