package imp.frontend.parser.scope;

import imp.frontend.lexer.Token;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Records what each name of a text stands for, if an editor wants to know. */
public final class Mentions {
  private final boolean isWanted;
  private final NavigableMap<Integer, Mention> byPosition = new TreeMap<>();

  public Mentions(boolean isWanted) {
    this.isWanted = isWanted;
  }

  /** In the order of the text. */
  public List<Mention> list() {
    return List.copyOf(byPosition.values());
  }

  /** Notes a name that is its own referent. */
  public void add(Token name, Mention.Kind kind, boolean isDefinition) {
    add(name, kind, name.text(), isDefinition);
  }

  void add(Token name, Mention.Kind kind, String referent, boolean isDefinition) {
    if (isWanted) {
      byPosition.put(name.at(), new Mention(name, kind, referent, isDefinition));
    }
  }

  /** Notes a variable of the procedure or the binding at this position. */
  void addLocal(Token name, int owner, boolean isDefinition) {
    if (isWanted) {
      add(name, Mention.Kind.LOCAL_VARIABLE, name.text() + "@" + owner, isDefinition);
    }
  }

  void forgetFrom(int at) {
    if (isWanted) {
      byPosition.tailMap(at).clear();
    }
  }
}
