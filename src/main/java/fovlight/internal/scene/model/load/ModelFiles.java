package fovlight.internal.scene.model.load;

import fovlight.internal.io.FileGuard;
import fovlight.internal.scene.asset.NearbyFiles;
import fovlight.internal.scene.model.Model;
import fovlight.internal.scene.model.assimp.AssimpProcess;
import fovlight.internal.scene.model.assimp.GltfTypes;
import fovlight.internal.scene.model.legacy.CobReader;
import fovlight.internal.scene.model.legacy.JtReader;
import fovlight.internal.scene.model.legacy.M3dReader;
import fovlight.internal.scene.model.legacy.M3dTextReader;
import fovlight.internal.scene.model.legacy.VrmlReader;
import fovlight.internal.scene.model.obj.ObjReader;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** Chooses the reader for a model file. */
final class ModelFiles {
  private ModelFiles() {}

  /** With {@code keepAxes}, the model is not turned upright by what its file says. */
  static Model read(Path file, boolean keepAxes, Consumer<String> warnings) {
    FileGuard.reads(file);
    return switch (NearbyFiles.extension(file)) {
      case "obj" -> ObjReader.read(file, warnings);
      case "wrl", "wrz", "vrml" -> VrmlReader.read(file, warnings);
      case "m3d", "a3d" ->
          M3dTextReader.isText(file)
              ? M3dTextReader.read(file, warnings)
              : M3dReader.read(file, warnings);
      case "cob", "scn" ->
          CobReader.isText(file)
              ? CobReader.read(file, warnings)
              : AssimpProcess.read(file, keepAxes, warnings);
      case "gltf", "glb", "vrm" -> gltf(file, keepAxes, warnings);
      case "jt" -> JtReader.read(file, warnings);
      default -> AssimpProcess.read(file, keepAxes, warnings);
    };
  }

  private static Model gltf(Path file, boolean keepAxes, Consumer<String> warnings) {
    // This process would otherwise only wait for Assimp's.
    CompletableFuture<Optional<String>> check =
        CompletableFuture.supplyAsync(() -> GltfTypes.check(file));
    Model model = AssimpProcess.read(file, keepAxes, warnings);
    check.join().ifPresent(warnings);
    return model;
  }
}
