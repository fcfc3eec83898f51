package fovlight.internal.opencl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fovlight.internal.cli.Run;
import fovlight.internal.io.BadInputException;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ContextTest {
  @AutoClose private final Context context = new Context(Device.choose(null));

  @Test
  void runsAKernelAndTimesItsStage() {
    Buffer in = context.upload("in", new int[] {1, 2, 3});
    Buffer out = context.allocateShared("out", 12);
    Kernel kernel = context.build("test-scale.cl", Map.of("OFFSET", 100)).kernel("scale");
    kernel.launch("sum", 3, in, 3, new float[] {2, 0.5f}, out);
    assertThat(context.finish()).containsOnlyKeys("sum");
    assertThat(out.readFloats(3)).containsExactly(102.5f, 104.5f, 106.5f);
    out.fill(7);
    assertThat(out.mapForReading("read").get(2)).isEqualTo(7);
    in.close();
    out.close();
    assertThat(context.allocatedBytes()).isZero();
  }

  @Test
  void aCompileErrorNamesItsCause() {
    assertThatThrownBy(() -> context.build("test-scale.cl", Map.of()))
        .hasMessageContainingAll("do not compile", "OFFSET");
  }

  @Test
  void tooLittleMemoryIsOneClearMessage() {
    assertThatThrownBy(() -> context.allocate("the test", 1L << 50))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("too little memory for the test");
  }

  @Test
  void devicesAreListedAndChosenByNumberOrName() {
    String name = context.device().name();
    assertThat(Run.fovlight("devices").succeeded().out()).startsWith("0  " + name);
    assertThat(Device.choose("0").name()).isEqualTo(name);
    assertThat(Device.choose(name.substring(1)).name()).isEqualTo(name);
    assertThatThrownBy(() -> Device.choose("abacus")).hasMessageContainingAll("abacus", name);
  }
}
