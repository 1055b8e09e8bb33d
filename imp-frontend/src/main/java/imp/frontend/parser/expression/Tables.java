package imp.frontend.parser.expression;

import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import imp.frontend.lexer.Tokens;
import imp.frontend.surface.Block;
import imp.frontend.surface.Builtin;
import imp.frontend.surface.Cond;
import imp.frontend.surface.Contract;
import imp.frontend.surface.Exp;
import imp.frontend.surface.LoopClauses;
import imp.frontend.surface.Stmt;
import imp.frontend.text.SourceException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Makes arrays of one or more dimensions. For two or more, the file gains a procedure such as
 * {@code array2(n1, n2)}.
 */
public final class Tables {
  private static final int MAX_DIMENSIONS = 8;

  private final Tokens tokens;
  private final List<Stmt> procedures = new ArrayList<>();

  Tables(Tokens tokens) {
    this.tokens = tokens;
  }

  /** The procedures that the arrays so far need. */
  public List<Stmt> procedures() {
    return List.copyOf(procedures);
  }

  /** A new array of zeros with these sizes, outermost first. */
  public Exp make(List<Exp> sizes, int at) {
    if (sizes.size() > MAX_DIMENSIONS) {
      throw new SourceException(at, "an array has at most " + MAX_DIMENSIONS + " dimensions");
    }
    while (procedures.size() + 1 < sizes.size()) {
      procedures.add(procedure(procedures.size() + 2, at));
    }
    return sizes.size() == 1
        ? Builtin.ARRAY.call(sizes, at)
        : new Exp.Call(name(sizes.size()), List.copyOf(sizes), at);
  }

  private String name(int dimensions) {
    return tokens.vocabulary().courses().fresh("array" + dimensions);
  }

  /**
   * {@code rows := array(n1); i := 0; while i < n1 do rows[i] := ...; i += 1 done; return rows}.
   */
  private Stmt procedure(int dimensions, int at) {
    List<String> parameters = IntStream.rangeClosed(1, dimensions).mapToObj(i -> "n" + i).toList();
    List<Exp> sizes = parameters.stream().<Exp>map(name -> new Exp.Var(name, at)).toList();
    Exp rows = new Exp.Var("rows", at);
    Exp index = new Exp.Var("i", at);
    List<Stmt> turn =
        List.of(
            new Stmt.AssignPlaces(
                List.of(new Exp.Index(rows, index, at)),
                List.of(make(sizes.subList(1, dimensions), at)),
                at),
            new Stmt.CompoundAssign(index, Operator.ADD, Exp.number(1, at), at, at));
    List<Stmt> body =
        List.of(
            new Stmt.Assign("rows", make(sizes.subList(0, 1), at), at),
            new Stmt.Assign("i", Exp.number(0, at), at),
            new Stmt.While(
                new Cond.Compare(index, Relation.LT, sizes.get(0), at),
                LoopClauses.NONE,
                Block.of(turn, at, Block.NO_END),
                at),
            new Stmt.Return(List.of(rows), at));
    return new Stmt.Proc(
        name(dimensions),
        parameters,
        List.of(),
        Contract.NONE,
        Block.of(body, at, Block.NO_END),
        at);
  }
}
