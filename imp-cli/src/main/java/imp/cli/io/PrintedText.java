package imp.cli.io;

import imp.semantics.run.CharacterOutput;

/** Sends what a program prints to standard output. */
public record PrintedText(Terminal terminal) implements CharacterOutput.Sink {
  @Override
  public void begin(String text) {
    terminal.printPartSoon(text);
  }

  @Override
  public void accept(String line) {
    terminal.printSoon(line);
  }

  @Override
  public void acceptWord(long value) {
    terminal.printSoon(value);
  }
}
