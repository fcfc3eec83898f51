package fovlight.internal.scene.model.assimp;

import fovlight.internal.scene.Keyframes;
import fovlight.internal.scene.model.Model;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lwjgl.assimp.AIAnimation;
import org.lwjgl.assimp.AIBone;
import org.lwjgl.assimp.AIMesh;
import org.lwjgl.assimp.AINodeAnim;
import org.lwjgl.assimp.AIQuatKey;
import org.lwjgl.assimp.AIQuaternion;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.assimp.AIVector3D;
import org.lwjgl.assimp.AIVectorKey;
import org.lwjgl.assimp.AIVertexWeight;
import org.lwjgl.assimp.Assimp;
import org.lwjgl.system.MemoryUtil;

/** Copies node animation and skins out of Assimp. */
final class AssimpAnimation {
  private static final double DEFAULT_TICKS_PER_S = 25;

  private AssimpAnimation() {}

  /** By node name. Clips play together, except those that would move a node a second time. */
  static Map<String, Model.Channel> channels(AIScene scene) {
    Map<String, Model.Channel> channels = new HashMap<>();
    for (AIAnimation clip : AssimpImport.each(scene.mAnimations(), AIAnimation::create)) {
      double rate = clip.mTicksPerSecond() > 0 ? clip.mTicksPerSecond() : DEFAULT_TICKS_PER_S;
      double durationS = clip.mDuration() / rate;
      Map<String, Model.Channel> own = new HashMap<>();
      for (AINodeAnim node : AssimpImport.each(clip.mChannels(), AINodeAnim::create)) {
        own.put(
            AssimpImport.text(node.mNodeName()),
            new Model.Channel(
                vectors(node.mPositionKeys(), rate, 0),
                quaternions(node.mRotationKeys(), rate),
                vectors(node.mScalingKeys(), rate, 1),
                durationS > 0 && Double.isFinite(durationS) ? durationS : 0));
      }
      if (own.keySet().stream().noneMatch(channels::containsKey)) {
        channels.putAll(own);
      }
    }
    return channels;
  }

  private static Keyframes vectors(
      AIVectorKey.@Nullable Buffer keys, double rate, double fallback) {
    if (keys == null || keys.remaining() == 0) {
      return new Keyframes(new double[1], new double[] {fallback, fallback, fallback}, false);
    }
    double[] timesS = new double[keys.remaining()];
    double[] values = new double[3 * timesS.length];
    for (int i = 0; i < timesS.length; i++) {
      timesS[i] = keys.get(i).mTime() / rate;
      AIVector3D value = keys.get(i).mValue();
      values[3 * i] = value.x();
      values[3 * i + 1] = value.y();
      values[3 * i + 2] = value.z();
    }
    return new Keyframes(
        timesS, values, keys.get(0).mInterpolation() == Assimp.aiAnimInterpolation_Step);
  }

  private static Keyframes quaternions(AIQuatKey.@Nullable Buffer keys, double rate) {
    if (keys == null || keys.remaining() == 0) {
      return new Keyframes(new double[1], new double[] {0, 0, 0, 1}, false);
    }
    double[] timesS = new double[keys.remaining()];
    double[] values = new double[4 * timesS.length];
    for (int i = 0; i < timesS.length; i++) {
      timesS[i] = keys.get(i).mTime() / rate;
      AIQuaternion value = keys.get(i).mValue();
      values[4 * i] = value.x();
      values[4 * i + 1] = value.y();
      values[4 * i + 2] = value.z();
      values[4 * i + 3] = value.w();
    }
    return new Keyframes(
        timesS, values, keys.get(0).mInterpolation() == Assimp.aiAnimInterpolation_Step);
  }

  /** Each vertex keeps its heaviest bones. */
  static Optional<Model.Skin> skin(AIMesh mesh, Map<String, Integer> nodesByName) {
    List<AIBone> bones = AssimpImport.each(mesh.mBones(), AIBone::create);
    if (bones.isEmpty()) {
      return Optional.empty();
    }
    int slots = Model.Skin.SLOTS * mesh.mNumVertices();
    Model.Skin skin =
        new Model.Skin(
            new int[bones.size()], new double[bones.size()][], new int[slots], new float[slots]);
    for (int i = 0; i < bones.size(); i++) {
      AIBone bone = bones.get(i);
      Integer node = nodesByName.get(AssimpImport.text(bone.mName()));
      if (node == null) {
        return Optional.empty();
      }
      skin.nodes()[i] = node;
      skin.offsets()[i] = AssimpImport.columns(bone.mOffsetMatrix());
      long weights = MemoryUtil.memGetAddress(bone.address() + AIBone.MWEIGHTS);
      for (int w = 0; weights != 0 && w < bone.mNumWeights(); w++) {
        long at = weights + (long) AIVertexWeight.SIZEOF * w;
        offer(skin, AIVertexWeight.nmVertexId(at), i, AIVertexWeight.nmWeight(at));
      }
    }
    normalise(skin.weights());
    return Optional.of(skin);
  }

  private static void offer(Model.Skin skin, int vertex, int bone, float weight) {
    int first = Model.Skin.SLOTS * vertex;
    int lightest = first;
    for (int slot = first; slot < first + Model.Skin.SLOTS; slot++) {
      lightest = skin.weights()[slot] < skin.weights()[lightest] ? slot : lightest;
    }
    if (weight > skin.weights()[lightest]) {
      skin.weights()[lightest] = weight;
      skin.bones()[lightest] = bone;
    }
  }

  /** A vertex without weights follows the first bone. */
  private static void normalise(float[] weights) {
    for (int first = 0; first < weights.length; first += Model.Skin.SLOTS) {
      float sum = 0;
      for (int slot = first; slot < first + Model.Skin.SLOTS; slot++) {
        sum += weights[slot];
      }
      for (int slot = first; slot < first + Model.Skin.SLOTS; slot++) {
        weights[slot] = sum > 0 ? weights[slot] / sum : slot == first ? 1 : 0;
      }
    }
  }
}
