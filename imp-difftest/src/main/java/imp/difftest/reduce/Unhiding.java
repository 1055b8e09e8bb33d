package imp.difftest.reduce;

import imp.embed.pipeline.SourceProgram;
import imp.frontend.core.Com;
import imp.frontend.core.Rewrite;
import imp.frontend.text.Names;
import java.util.HashMap;
import java.util.Map;

/**
 * Makes the hidden variables of a tree ordinary ones. Printed as they are, they would be declared
 * by {@code var}, and each reading would add an assignment that no step could remove.
 */
final class Unhiding extends Rewrite {
  private final String text;
  private final Map<String, String> names = new HashMap<>();
  private int count;

  private Unhiding(String text) {
    this.text = text;
  }

  static Com of(SourceProgram program) {
    return new Unhiding(program.source().text()).command(program.tree());
  }

  @Override
  protected String name(String name) {
    return Names.isHidden(name) ? names.computeIfAbsent(name, hidden -> fresh()) : name;
  }

  private String fresh() {
    do {
      count++;
    } while (text.contains("tmp" + count));
    return "tmp" + count;
  }
}
