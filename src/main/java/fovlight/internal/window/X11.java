package fovlight.internal.window;

import static org.lwjgl.system.APIUtil.apiCreateLibrary;
import static org.lwjgl.system.APIUtil.apiGetFunctionAddress;

import org.lwjgl.glfw.GLFWNativeX11;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.system.SharedLibrary;

/** The few X11 calls that GLFW does not offer. Every Linux that LWJGL runs on here is 64-bit. */
final class X11 {
  /** XRRCrtcInfo starts with a timestamp, x, y, width and height. */
  private static final int CRTC_WIDTH_OFFSET = 16;

  private static final int CRTC_HEIGHT_OFFSET = 20;

  private final SharedLibrary xlib = apiCreateLibrary("libX11.so.6");
  private final SharedLibrary randr = apiCreateLibrary("libXrandr.so.2");
  private final long connection = GLFWNativeX11.glfwGetX11Display();

  void resetIdleTime() {
    JNI.invokePI(connection, apiGetFunctionAddress(xlib, "XResetScreenSaver"));
  }

  boolean isLit(long monitor) {
    return !covers(monitor, 0, 0) || GLFWNativeX11.glfwGetX11Adapter(monitor) == 0;
  }

  /**
   * Whether a monitor covers exactly this many desktop pixels. After "xrandr --scale" it does not.
   */
  boolean covers(long monitor, int widthPx, int heightPx) {
    long crtc = GLFWNativeX11.glfwGetX11Adapter(monitor);
    if (crtc == 0) {
      // A server without RandR outputs cannot scale.
      return true;
    }
    long root = JNI.invokePP(connection, apiGetFunctionAddress(xlib, "XDefaultRootWindow"));
    long resources = JNI.invokePPP(connection, root, function("XRRGetScreenResourcesCurrent"));
    long info = JNI.invokePPPP(connection, resources, crtc, function("XRRGetCrtcInfo"));
    boolean covers =
        info != 0
            && MemoryUtil.memGetInt(info + CRTC_WIDTH_OFFSET) == widthPx
            && MemoryUtil.memGetInt(info + CRTC_HEIGHT_OFFSET) == heightPx;
    JNI.invokePV(info, function("XRRFreeCrtcInfo"));
    JNI.invokePV(resources, function("XRRFreeScreenResources"));
    return covers;
  }

  private long function(String name) {
    return apiGetFunctionAddress(randr, name);
  }
}
