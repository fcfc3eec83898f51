package fovlight.internal.scene.build;

import fovlight.internal.scene.Light;
import fovlight.internal.scene.Material;
import fovlight.internal.scene.Rgb;
import fovlight.internal.scene.Texture;
import fovlight.internal.scene.View;
import fovlight.internal.scene.animation.CameraPath;
import fovlight.internal.scene.animation.MeshInstance;
import fovlight.internal.scene.asset.TexturePictures;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A scene while it is put together, in the user's coordinates and in double precision. */
public final class SceneBuilder {
  public final String source;
  public final Consumer<String> warnings;
  public final List<MeshInstance> instances = new ArrayList<>();
  final List<Material> materials = new ArrayList<>();
  public final List<Texture> textures = new ArrayList<>();
  public final AtomicLong texels = new AtomicLong();

  /** Lights of a scene file, which are taken as written. */
  public final List<Light> lights = new ArrayList<>();

  /** Lights of model files, whose units vary: only their ratios count. */
  public final List<Light> modelLights = new ArrayList<>();

  /** Whether models get their mirrors and glass. */
  public boolean modelMirrors;

  public @Nullable Rgb ambient;
  public Rgb background = Rgb.BLACK;
  public UpAxis up = UpAxis.Y;
  public @Nullable View view;
  public @Nullable CameraPath path;

  /** {@code source} names the scene in messages. */
  public SceneBuilder(String source, Consumer<String> warnings) {
    this.source = source;
    this.warnings = warnings;
  }

  public int add(Material material) {
    materials.add(material);
    return materials.size() - 1;
  }

  public int add(Texture texture) {
    textures.add(texture);
    return textures.size() - 1;
  }

  public Rgb meanColour(int texture) {
    return texture == Material.NO_TEXTURE
        ? Rgb.WHITE
        : TexturePictures.mean(textures.get(texture).image(), true);
  }
}
