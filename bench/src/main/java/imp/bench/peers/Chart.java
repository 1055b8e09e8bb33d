package imp.bench.peers;

import imp.bench.Workload;
import java.util.Locale;
import java.util.Map;

/**
 * Draws the default engine's time as a multiple of a peer's: a row for each group of workloads, on
 * a logarithmic scale.
 */
final class Chart {
  private static final int LEFT = 230;
  private static final int OCTAVE = 60;
  private static final int ROW = 26;

  /** The scale runs from 2 to the minus this, up to 2 to this. */
  private static final int OCTAVES = 4;

  private static final int RIGHT = LEFT + 2 * OCTAVES * OCTAVE;

  private final StringBuilder svg = new StringBuilder();
  private int y = ROW;

  private Chart() {}

  static String draw(Results results) {
    Chart chart = new Chart();
    chart.text(
        10,
        "font-weight=\"bold\"",
        "Time of imp run over the other's. A dot is a program, and a bar the geometric mean.");
    int top = chart.y + ROW / 2;
    for (Workload.Kind kind : Workload.Kind.values()) {
      Contender peer =
          switch (kind) {
            case WORD, CALLS, IO -> Contender.C;
            case BIG -> Contender.PYPY;
            case FUNC -> Contender.CHEZ;
          };
      for (String group : results.groups(kind)) {
        chart.row(group + ", against " + peer.title(), results.ratios(group, Contender.AUTO, peer));
      }
    }
    chart.scale(top);
    return String.format(
        Locale.ROOT,
        """
        <svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="sans-serif" font-size="13">
        <rect width="100%%" height="100%%" fill="white"/>
        %s</svg>
        """,
        RIGHT + 60,
        chart.y + ROW / 2,
        chart.svg);
  }

  private void row(String title, Map<String, Double> ratios) {
    if (ratios.isEmpty()) {
      return;
    }
    y += ROW;
    text(LEFT - 20, "text-anchor=\"end\"", title);
    ratios
        .values()
        .forEach(
            ratio ->
                svg.append(
                    String.format(
                        Locale.ROOT,
                        "<circle cx=\"%.1f\" cy=\"%d\" r=\"4\" fill=\"#3b6ea5\" opacity=\"0.5\"/>\n",
                        x(ratio),
                        y - 4)));
    double mean = Results.geometricMean(ratios.values());
    svg.append(
        String.format(
            Locale.ROOT,
            "<path d=\"M%.1f %d v20\" stroke=\"#b5431f\" stroke-width=\"3\"/>\n",
            x(mean),
            y - 14));
    text(RIGHT + 50, "text-anchor=\"end\"", String.format(Locale.ROOT, "%.2f", mean));
  }

  private void scale(int top) {
    y += ROW;
    for (int octave = -OCTAVES; octave <= OCTAVES; octave++) {
      int x = LEFT + (octave + OCTAVES) * OCTAVE;
      svg.append(
          String.format(
              Locale.ROOT,
              "<path d=\"M%d %d V%d\" stroke=\"black\" opacity=\"%s\"/>\n",
              x,
              top,
              y - 14,
              octave == 0 ? "0.6" : "0.1"));
      text(x, "text-anchor=\"middle\"", (octave < 0 ? "1/" : "") + (1 << Math.abs(octave)));
    }
  }

  /** What is off the scale is drawn at its end. */
  private static double x(double ratio) {
    double octaves = Math.max(-OCTAVES, Math.min(OCTAVES, Math.log(ratio) / Math.log(2)));
    return LEFT + (octaves + OCTAVES) * OCTAVE;
  }

  private void text(int x, String style, String text) {
    svg.append(
        String.format(
            Locale.ROOT,
            "<text x=\"%d\" y=\"%d\" %s>%s</text>\n",
            x,
            y,
            style,
            text.replace("&", "&amp;").replace("<", "&lt;")));
  }
}
