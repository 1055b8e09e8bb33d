/** The command line: arguments in, text out. */
module imp.cli {
  requires com.fasterxml.jackson.core;
  requires imp.difftest;
  requires imp.verify;
  requires info.picocli;
  requires java.xml;

  opens imp.cli to
      info.picocli;
  opens imp.cli.compare to
      info.picocli;
  opens imp.cli.options to
      info.picocli;
  opens imp.cli.run to
      info.picocli;
  opens imp.cli.trace to
      info.picocli;
  opens imp.cli.translate to
      info.picocli;
  opens imp.cli.verify to
      info.picocli;
}
