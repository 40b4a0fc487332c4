package org.bdmeta.report.internal.plot;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.bdmeta.report.internal.WholeFile;

/** A plot that has been laid out. Its size is in pixels of 1/96 inch; later marks lie on top. */
public record Drawing(String title, double width, double height, List<Mark> marks) {
  public Drawing {
    marks = List.copyOf(marks);
  }

  public void paint(Painter painter) {
    marks.forEach(mark -> mark.paint(painter));
  }

  /** As SVG or PNG, by the file's name. */
  public void write(Path file) {
    String extension =
        WholeFile.checkExtension(file, "A plot is written as SVG or PNG", ".svg", ".png");
    WholeFile.replace(
        file,
        extension.equals(".png")
            ? out -> Png.write(this, out)
            : out -> out.write(Svg.document(this).getBytes(StandardCharsets.UTF_8)));
  }
}
