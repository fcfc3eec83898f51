package fovlight.internal.display;

import fovlight.internal.io.NumberText;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A canvas of views for a Looking Glass's own software to show. The leftmost is at the bottom left,
 * and they run along rows, then upward. Each covers the whole screen, whatever its own shape.
 *
 * @param aspect the screen's width over its height
 */
public record Quilt(int columns, int rows, double aspect, double screenHeightMm, double viewConeDeg)
    implements Multiview {
  /** A file's stem, any layout that it states, and its extension. */
  private static final Pattern NAME =
      Pattern.compile(
          "(.*?)(?:_qs(\\d+x\\d+)a(\\d+(?:\\.\\d+)?))?(\\.[a-z]\\w*|)",
          Pattern.CASE_INSENSITIVE | Pattern.DOTALL);

  /** People round the aspect in a name to two decimals. */
  private static final double ASPECT_SLACK = 0.01;

  @Override
  public String description() {
    return "a Looking Glass quilt";
  }

  public int views() {
    return columns * rows;
  }

  /** Pixels that are left over lie at the right, as the device's software expects. */
  @Override
  public int viewWidthPx(Display display) {
    return display.widthPx() / columns;
  }

  /** Pixels that are left over lie at the top. */
  @Override
  public int viewHeightPx(Display display) {
    return display.heightPx() / rows;
  }

  @Override
  public double detailMm(Display display) {
    return display.extent().widthMm() / viewWidthPx(display);
  }

  @Override
  public double detailHeightMm(Display display) {
    return display.extent().heightMm() / viewHeightPx(display);
  }

  @Override
  public double viewsPerDetail(Display display) {
    return views();
  }

  @Override
  public int raysPerPixel() {
    return views();
  }

  @Override
  public boolean hasPanels() {
    return false;
  }

  @Override
  public Optional<Display.Extent> screen() {
    double halfMm = screenHeightMm / 2;
    return Optional.of(new Display.Extent(-halfMm * aspect, -halfMm, halfMm * aspect, halfMm));
  }

  @Override
  public CentralView centralView(Display display) {
    int width = viewWidthPx(display);
    int height = viewHeightPx(display);
    int middle = views() / 2;
    int top = display.heightPx() - (middle / columns + 1) * height;
    return new CentralView(
        new Panel.Area(middle % columns * width, top, width, height), width / (height * aspect));
  }

  /** The end of a file's stem, from which players read the layout. */
  String suffix() {
    return "_qs" + columns + "x" + rows + "a" + NumberText.plain(Math.rint(aspect * 1e4) / 1e4);
  }

  /** The file with this layout in its name, in place of any other. */
  @Override
  public Path pictureFile(Path file) {
    Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
    boolean stated =
        name.matches()
            && (columns + "x" + rows).equals(name.group(2))
            && Math.abs(Double.parseDouble(name.group(3)) - aspect) < ASPECT_SLACK;
    return stated ? file : file.resolveSibling(name.group(1) + suffix() + name.group(4));
  }
}
