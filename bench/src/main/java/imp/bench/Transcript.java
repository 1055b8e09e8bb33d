package imp.bench;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.zip.CRC32;

/** The output of a workload: a count and checksum of the integers printed, then the final state. */
public final class Transcript {
  private final CRC32 checksum = new CRC32();
  private final List<String> state = new ArrayList<>();
  private long printed;

  public void add(String line) {
    if (line.contains(" = ")) {
      state.add(line);
    } else {
      checksum.update(line.getBytes(StandardCharsets.UTF_8));
      checksum.update('\n');
      printed++;
    }
  }

  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    if (printed > 0) {
      lines.add(
          String.format(
              Locale.ROOT, "%d printed lines with CRC-32 %08x", printed, checksum.getValue()));
    }
    lines.addAll(state);
    return lines;
  }
}
