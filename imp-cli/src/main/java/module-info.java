/** The command line: arguments in, text out. */
module imp.cli {
  requires com.fasterxml.jackson.core;
  requires imp.difftest;
  requires imp.verify;
  requires info.picocli;

  opens imp.cli to
      info.picocli;
}
