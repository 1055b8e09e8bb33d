/** The command line: arguments in, text out. */
module imp.cli {
  requires com.fasterxml.jackson.core;
  requires imp.difftest;
  requires imp.lsp;
  requires imp.verify;
  requires info.picocli;
  requires java.xml;
  requires org.jline.reader;
  requires org.jline.terminal;

  opens imp.cli to
      info.picocli;
  opens imp.cli.compare to
      info.picocli;
  opens imp.cli.interactive to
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
