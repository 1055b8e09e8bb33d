package imp.bench.peers;

import imp.bench.Workload;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** Draws the default engine's time on each workload, as a share of a peer's. */
final class Chart {
  private static final int LEFT = 170;
  private static final int WIDTH = 440;
  private static final int ROW = 20;

  private final StringBuilder svg = new StringBuilder();
  private int y;

  private Chart() {}

  static String draw(Results results) {
    Chart chart = new Chart();
    chart.panel(
        results,
        Workload.Kind.WORD,
        Contender.C,
        "Values that fit 64 bits: time of imp run, with C (gcc -O2) as 1");
    chart.panel(
        results,
        Workload.Kind.CALLS,
        Contender.C,
        "Procedures and arrays: time of imp run, with C as 1");
    chart.panel(
        results,
        Workload.Kind.IO,
        Contender.C,
        "Reading and printing: time of imp run, with C as 1");
    chart.panel(
        results,
        Workload.Kind.BIG,
        Contender.PYPY,
        "Larger values: time of imp run, with PyPy as 1");
    chart.panel(
        results,
        Workload.Kind.FUNC,
        Contender.CHEZ,
        "FUNC: time of imp run, with Chez Scheme as 1");
    return String.format(
        Locale.ROOT,
        """
        <svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="sans-serif" font-size="12">
        <rect width="100%%" height="100%%" fill="white"/>
        %s</svg>
        """,
        LEFT + WIDTH + 60,
        chart.y + ROW,
        chart.svg);
  }

  private void panel(Results results, Workload.Kind kind, Contender peer, String title) {
    Map<String, Double> ratios = new LinkedHashMap<>();
    for (Workload workload : results.workloads()) {
      if (workload.kind() == kind) {
        results
            .ratio(workload, Contender.AUTO, peer)
            .ifPresent(ratio -> ratios.put(workload.group() + "/" + workload.name(), ratio));
      }
    }
    if (ratios.isEmpty()) {
      return;
    }
    double unit = WIDTH / Math.max(2, Collections.max(ratios.values()));
    y += 3 * ROW / 2;
    text(10, "font-weight=\"bold\"", title);
    svg.append(
        String.format(
            Locale.ROOT,
            "<path d=\"M%.1f %d v%d\" stroke=\"#999\" stroke-dasharray=\"3\"/>\n",
            LEFT + unit,
            y + 5,
            ratios.size() * ROW + 3));
    ratios.forEach(
        (name, ratio) -> {
          y += ROW;
          text(LEFT - 8, "text-anchor=\"end\"", name);
          svg.append(
              String.format(
                  Locale.ROOT,
                  "<rect x=\"%d\" y=\"%d\" width=\"%.1f\" height=\"14\" fill=\"#3b6ea5\"/>\n",
                  LEFT,
                  y - 11,
                  ratio * unit));
          text(LEFT + WIDTH + 40, "text-anchor=\"end\"", String.format(Locale.ROOT, "%.2f", ratio));
        });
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
