package imp.verify.conditions;

import imp.verify.smt.SmtScript;
import java.math.BigInteger;
import java.util.Map;

/**
 * Keeps what a run has read and written, as an array of integers in its state. A printed integer n
 * is kept as 2n, any other line as a positive odd number, and a {@code read} as -1. Only programs
 * that are compared need the array.
 */
final class Transcript {
  private final SmtScript script;
  private final Map<String, Integer> texts;

  /** Lines that are not integers are numbered in {@code texts}, which is added to. */
  Transcript(SmtScript script, Map<String, Integer> texts) {
    this.script = script;
    this.texts = texts;
  }

  SymbolicState read(SymbolicState point) {
    return append("(- 1)", count(SymbolicState.READS, point));
  }

  SymbolicState print(String integer, SymbolicState point) {
    return append(SmtScript.apply("*", "2", integer), point);
  }

  SymbolicState printText(String text, SymbolicState point) {
    SymbolicState next = point;
    for (String line : text.split("\n", -1)) {
      next = append(entryFor(line), next);
    }
    return next;
  }

  private String entryFor(String line) {
    return line.matches("0|-?[1-9][0-9]*")
        ? SmtScript.number(new BigInteger(line).shiftLeft(1))
        : String.valueOf(2 * texts.computeIfAbsent(line, unused -> texts.size()) + 1);
  }

  private SymbolicState append(String entry, SymbolicState point) {
    String longer =
        SmtScript.apply(
            "store", point.get(SymbolicState.OUTPUT), point.get(SymbolicState.PRINTS), entry);
    return count(SymbolicState.PRINTS, point.with(SymbolicState.OUTPUT, longer, script));
  }

  private SymbolicState count(String counter, SymbolicState point) {
    return point.with(counter, SmtScript.apply("+", point.get(counter), "1"), script);
  }
}
