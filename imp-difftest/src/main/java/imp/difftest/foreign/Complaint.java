package imp.difftest.foreign;

import imp.frontend.text.SafeText;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What an engine said about a failure. */
record Complaint(String text) {
  private static final int MAX_LENGTH = 200;
  private static final int SYMPTOM_WORDS = 6;
  private static final Pattern FRAME = Pattern.compile("\\s+(at |\\.\\.\\. ).*");
  private static final Pattern ERROR =
      Pattern.compile(
          "(?i)\\s*(\\w+ )?\\w*(error|exception)\\b(?!\\s*(=|\\|->|→|↦|:\\s*-?\\d+\\s*$)).*");

  /** The last line on standard error that is no stack frame, or else a line about an error. */
  static Optional<Complaint> in(Command.Answer answer) {
    return answer
        .err()
        .lines()
        .filter(line -> !line.isBlank() && !FRAME.matcher(line).matches())
        .reduce((first, last) -> last)
        .map(Complaint::of)
        .or(() -> errorIn(answer.out()));
  }

  /** The first line that begins as the report of an error does. */
  static Optional<Complaint> errorIn(String output) {
    return output
        .lines()
        .map(line -> SafeText.prefix(line, MAX_LENGTH))
        .filter(line -> ERROR.matcher(line).matches())
        .findFirst()
        .map(Complaint::of);
  }

  private static Complaint of(String line) {
    int[] start = line.strip().codePoints().limit(MAX_LENGTH).toArray();
    return new Complaint(SafeText.of(new String(start, 0, start.length)));
  }

  /** The first words, without the paths, numbers and quotations that vary with the program. */
  String symptom() {
    return Stream.of(text.replaceAll("'[^']*'|\"[^\"]*\"|\\S*/\\S*", " ").split("\\P{L}+"))
        .filter(word -> word.length() > 3)
        .limit(SYMPTOM_WORDS)
        .collect(Collectors.joining(" "));
  }
}
