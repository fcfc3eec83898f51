package fovlight.internal.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fovlight.internal.live.Rigs;
import java.util.List;
import org.junit.jupiter.api.Test;

class PanelLayoutTest {
  private static Monitor monitor(int number, int width, int height) {
    return new Monitor(number, "DP-" + number, 0, 0, width, height, 60, false);
  }

  @Test
  void passesOverTheOperatorsMonitorAndThoseThatAreNamed() {
    List<Monitor> monitors =
        List.of(
            monitor(1, 1920, 1080),
            monitor(2, 160, 240),
            monitor(3, 160, 240),
            monitor(4, 160, 240));
    var layout = PanelLayout.of(Rigs.display("", "", "monitor = 'dp-2'"), monitors);
    assertThat(layout).doesNotContainKey(monitors.get(0));
    assertThat(monitors.subList(1, 4))
        .map(m -> layout.get(m).get(0).area().left())
        .containsExactly(320, 0, 160);
  }

  @Test
  void oneMonitorMaySpanSidewaysPanels() {
    String sideways = "orientation_deg = 90";
    Monitor wide = monitor(1, 720, 160);
    assertThat(PanelLayout.of(Rigs.display(sideways, sideways, sideways), List.of(wide)).get(wide))
        .map(WindowTile::leftPx)
        .containsExactly(0, 240, 480);
  }

  @Test
  void refusesWhatWouldResample() {
    assertThatThrownBy(
            () -> PanelLayout.of(Rigs.display("monitor = '1'"), List.of(monitor(1, 80, 120))))
        .hasMessageContainingAll("would resample panel 1", "160 x 240");
    Monitor scaled = new Monitor(1, "DP-1", 0, 0, 160, 240, 60, true);
    assertThatThrownBy(() -> PanelLayout.of(Rigs.display(""), List.of(scaled)))
        .hasMessageContaining("the desktop scales monitor 1");
  }

  @Test
  void namesTheMonitorThatIsMissing() {
    List<Monitor> one = List.of(monitor(1, 160, 240));
    assertThatThrownBy(() -> PanelLayout.of(Rigs.display("monitor = 'HDMI-9'"), one))
        .hasMessageContainingAll("HDMI-9", "not connected", "DP-1");
    assertThatThrownBy(() -> PanelLayout.of(Rigs.display("", ""), one))
        .hasMessageContaining("panel 2 needs a monitor of 160 x 240");
  }
}
