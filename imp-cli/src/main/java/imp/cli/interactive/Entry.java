package imp.cli.interactive;

import imp.embed.pipeline.SourceProgram;
import imp.frontend.text.Source;

/**
 * What was typed, as a program. The procedures of earlier entries that it needs stand in front of
 * it, up to {@code start}.
 */
record Entry(SourceProgram program, int start) {
  /** A message, with the line and a caret. */
  static String describe(Source source, int start, int at, String message) {
    return at >= start
        ? new Source(source.name(), source.text().substring(start)).describe(at - start, message)
        : new Source("<procedures>", source.text().substring(0, start)).describe(at, message);
  }

  String describe(int at, String message) {
    return describe(program.source(), start, at, message);
  }
}
