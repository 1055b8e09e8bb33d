package imp.difftest.foreign;

/** Puts values in the places of a user's command line, so that the shell never parses them. */
public final class ShellLine {
  public static final String FILE = "{}";
  public static final String SUBMISSION = "{submission}";

  private ShellLine() {}

  /** The line with this path wherever it has {@link #SUBMISSION}. */
  public static String forSubmission(String line, String path) {
    String quoted = path.replace("'", "'\\''").replace("{", "{''");
    return "imp_submission='" + quoted + "'; " + withVariable(line, SUBMISSION, "imp_submission");
  }

  /** Replaces each placeholder by the variable, quoted to suit the quotes around it. */
  static String withVariable(String line, String placeholder, String variable) {
    String value = "${" + variable + "}";
    StringBuilder script = new StringBuilder();
    char quote = 0;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      if (line.startsWith(placeholder, i)) {
        script.append(
            quote == '"' ? value : quote == '\'' ? "'\"" + value + "\"'" : '"' + value + '"');
        i += placeholder.length() - 1;
      } else if (c == '\\' && quote != '\'' && i + 1 < line.length()) {
        script.append(c).append(line.charAt(++i));
      } else {
        if (c == quote) {
          quote = 0;
        } else if (quote == 0 && (c == '"' || c == '\'')) {
          quote = c;
        }
        script.append(c);
      }
    }
    return script.toString();
  }
}
