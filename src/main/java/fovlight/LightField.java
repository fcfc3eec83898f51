package fovlight;

import static java.util.Objects.requireNonNull;

import fovlight.internal.display.Display;
import fovlight.internal.display.DisplayReader;
import fovlight.internal.io.FileGuard;
import fovlight.internal.opencl.Context;
import fovlight.internal.opencl.Device;
import fovlight.internal.output.Provenance;
import fovlight.internal.render.Renderer;
import fovlight.internal.render.request.FrameRequest;
import fovlight.internal.render.request.RenderOptions;
import fovlight.internal.scene.Scene;
import fovlight.internal.scene.build.SceneRequest;
import fovlight.internal.scene.load.SceneLoader;
import fovlight.internal.sequence.SceneMetadata;
import java.util.Map;
import java.util.function.Consumer;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;

/** A scene on a display, loaded on an OpenCL device. Calls from several threads take turns. */
public final class LightField implements AutoCloseable {
  private final Display display;
  private final Scene scene;
  private final Map<String, String> source;
  private final FileGuard inputs;
  private final Context context;
  private final Renderer renderer;
  private boolean closed;

  private LightField(
      Display display, Scene scene, Map<String, String> source, FileGuard inputs, Device device) {
    this.inputs = inputs;
    this.source = source;
    this.display = display;
    this.scene = scene;
    context = new Context(device);
    try {
      renderer = new Renderer(context, display, scene);
    } catch (RuntimeException e) {
      context.close();
      throw e;
    }
  }

  /** Starts from a scene file, a model file or the name of a built-in scene. */
  public static Builder of(String scene) {
    return new Builder(requireNonNull(scene));
  }

  /**
   * Renders one frame, and waits for it.
   *
   * @throws FovlightException if the device has too little memory
   * @throws IllegalStateException after {@link #close}
   */
  public synchronized ElementalImage render(Shot shot) {
    if (closed) {
      throw new IllegalStateException("the light field is closed");
    }
    FrameRequest request = shot.request(scene, display);
    Map<String, String> metadata = Provenance.of(display, request, RenderOptions.PLAIN);
    metadata.putAll(source);
    return new ElementalImage(
        FovlightException.translating(() -> renderer.render(request).pixels().copy()),
        metadata,
        inputs);
  }

  /** Frees the device's memory. Closing again does nothing. */
  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      context.close();
    }
  }

  /** The choices that hold for every frame. Each has the default of the command line's. */
  public static final class Builder {
    private final String scene;
    private String display = "prototype";
    private @Nullable String device;
    private @Nullable Vector3d from;
    private @Nullable Vector3d at;
    private Consumer<String> warnings = text -> System.err.println("fovlight: warning: " + text);

    private Builder(String scene) {
      this.scene = scene;
    }

    /** A display file, or the name of a built-in display. */
    public Builder display(String nameOrFile) {
      display = requireNonNull(nameOrFile);
      return this;
    }

    /** A number from {@code fovlight devices}, part of a name, "gpu" or "cpu". */
    public Builder device(String choice) {
      device = requireNonNull(choice);
      return this;
    }

    /** The point of the scene that goes to the eye. */
    public Builder lookFrom(double x, double y, double z) {
      from = point(x, y, z);
      return this;
    }

    /** The point of the scene that goes to the barrier's centre. */
    public Builder lookAt(double x, double y, double z) {
      at = point(x, y, z);
      return this;
    }

    /** Hears of what {@link #open} leaves out, such as a missing texture, instead of stderr. */
    public Builder warnings(Consumer<String> listener) {
      warnings = requireNonNull(listener);
      return this;
    }

    /**
     * Loads the scene and builds the kernels, which takes seconds.
     *
     * @throws FovlightException if a file is missing or wrong, or there is no such device
     */
    public LightField open() {
      return FovlightException.translating(
          () -> {
            try (FileGuard inputs = FileGuard.open()) {
              Display loaded = DisplayReader.load(display);
              SceneRequest request = new SceneRequest(scene, from, at, Renderer.shapeOf(loaded));
              return new LightField(
                  loaded,
                  SceneLoader.load(request, warnings),
                  SceneMetadata.of(request),
                  inputs,
                  Device.choose(device));
            }
          });
    }

    private static Vector3d point(double x, double y, double z) {
      Vector3d point = new Vector3d(x, y, z);
      if (!point.isFinite()) {
        throw new IllegalArgumentException("coordinates must be finite");
      }
      return point;
    }
  }
}
