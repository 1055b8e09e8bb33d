package imp.frontend.desugar;

import imp.frontend.core.Aexp;
import imp.frontend.core.Annotations;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.CompilationUnit;
import imp.frontend.core.DeepStack;
import imp.frontend.core.Definition;
import imp.frontend.core.Procedure;
import imp.frontend.core.Relation;
import imp.frontend.core.Signature;
import imp.frontend.surface.Block;
import imp.frontend.surface.Cond;
import imp.frontend.surface.Exp;
import imp.frontend.surface.SourceFile;
import imp.frontend.surface.Stmt;
import imp.frontend.text.SafeText;
import imp.frontend.text.SourceException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Translates the surface tree to the core tree. Positions still point at what was written. Use it
 * on a {@link DeepStack}.
 *
 * <p>The top level and each procedure are translated on their own, by a {@link StatementDesugarer}.
 * This class does what needs all of them: it starts the open arrays, and looks for a missing {@code
 * global}.
 */
public final class Desugarer {
  private final SourceFile file;
  private final List<Stmt.Proc> definitions = new ArrayList<>();
  private final List<Stmt> statements = new ArrayList<>();
  private final Signatures signatures;
  private final VariableScope topLevel;

  /** The variables of the state that the top level need not mention. */
  private final Set<String> declaredOrGlobal;

  private final StatementDesugarer.Marks marks;
  private final Prefix prefix;

  private Desugarer(Prefix prefix, SourceFile file) {
    this.prefix = prefix;
    this.marks = prefix.marks;
    this.file = file;
    for (Stmt statement : file.body().statements()) {
      if (statement instanceof Stmt.Proc definition) {
        definitions.add(definition);
      } else {
        statements.add(statement);
      }
    }
    signatures = new Signatures(definitions);
    topLevel =
        prefix.size() > 0 ? prefix.scope : new VariableScope(signatures.globals(), file.stepped());
    declaredOrGlobal = signatures.globals();
    for (SourceFile.Declaration declaration : file.declarations()) {
      declaredOrGlobal.add(declaration.name());
    }
  }

  /**
   * Translates a file.
   *
   * @throws SourceException if a call, a return or a name does not fit its procedure
   */
  public static CompilationUnit desugar(SourceFile file) {
    return desugar(new Prefix(), file);
  }

  /** Translates a file whose first statements have been taken out, and translated already. */
  public static CompilationUnit desugar(Prefix prefix, SourceFile rest) {
    return new Desugarer(prefix, rest).unit();
  }

  /** Translates an expression that stands outside any program. */
  public static Aexp desugar(Exp expression) {
    return alone(expression::accept);
  }

  /** Translates a condition that stands outside any program. */
  public static Bexp desugar(Cond condition) {
    return alone(condition::accept);
  }

  private static <T> T alone(Function<ExpressionDesugarer, T> translation) {
    ExpressionDesugarer expressions =
        new ExpressionDesugarer(
            new Signatures(List.of()), new VariableScope(Set.of(), Set.of()), new Emitter(), false);
    return expressions.pure(
        () -> translation.apply(expressions),
        at -> new SourceException(at, "an array cannot be made here"));
  }

  public static SourceException effectInAnnotation(int at) {
    return new SourceException(at, "an annotation cannot call a procedure or make an array");
  }

  public static SourceException nestedProcedure(int at) {
    return new SourceException(
        at, "a procedure is defined only at the top level; is an 'end' missing above?");
  }

  private CompilationUnit unit() {
    Specifications specifications = new Specifications(signatures);
    List<Definition> functions = specifications.definitions(file);
    StatementDesugarer main =
        new StatementDesugarer(signatures, topLevel, marks, 0, file.firstReal().isPresent());
    Block block = Block.of(statements, file.body().at(), Block.NO_END);
    Com commands = Emitter.sequence(prefix.commands, main.block(block));
    int start = prefix.size() > 0 ? prefix.at() : block.at();
    List<Procedure> procedures = new ArrayList<>();
    for (Stmt.Proc definition : definitions) {
      procedures.add(procedure(definition));
    }
    List<Com> opening = new ArrayList<>();
    for (String name : topLevel.openArrays()) {
      opening.add(openUnlessGiven(name, start));
    }
    Com body = Emitter.sequence(opening, commands);
    List<CompilationUnit.Declaration> declarations = new ArrayList<>();
    for (SourceFile.Declaration d : file.declarations()) {
      declarations.add(new CompilationUnit.Declaration(d.name(), d.type(), d.at()));
    }
    return new CompilationUnit(
        List.copyOf(declarations),
        procedures.isEmpty() ? body : new Com.Procedures(List.copyOf(procedures), body),
        new Annotations(
            main.clauses(file.requires()),
            main.clauses(file.ensures()),
            Map.copyOf(marks.loops()),
            specifications.contracts(definitions),
            functions),
        file.firstReal(),
        Set.copyOf(marks.assumptions()),
        List.of());
  }

  private Procedure procedure(Stmt.Proc definition) {
    int at = definition.at();
    if (file.firstReal().isPresent()) {
      throw new SourceException(at, "procedures cannot be used in a program with reals");
    }
    Signature signature = signatures.of(definition);
    Set<String> globals = Set.copyOf(signature.globals());
    VariableScope scope = new VariableScope(globals, file.stepped());
    signature.parameters().forEach(scope::write);
    Com body =
        new StatementDesugarer(signatures, scope, marks, signature.results(), false)
            .block(definition.body());
    scope
        .neverWritten()
        .forEach(
            (name, use) -> {
              if (!globals.contains(name)
                  && (topLevel.mentions(name) || declaredOrGlobal.contains(name))) {
                throw missingGlobal(definition, name, use);
              }
            });
    topLevel.include(scope, signature.globals());
    List<Com> opening = new ArrayList<>();
    for (String name : scope.openArrays()) {
      if (!globals.contains(name)) {
        opening.add(open(name, at));
      }
    }
    return new Procedure(signature, Emitter.sequence(opening, body), at);
  }

  private static SourceException missingGlobal(Stmt.Proc procedure, String name, int at) {
    return new SourceException(
        at,
        SafeText.quoted(name)
            + " is local to "
            + SafeText.quoted(procedure.name())
            + ", which never sets it; to use the top level's variable, write "
            + SafeText.quoted("global " + name + ";")
            + " after the parameters");
  }

  private static Com open(String name, int at) {
    return new Com.NewArray(name, Optional.empty(), at);
  }

  /** A variable of the top level may be an input, and is then left as it is. */
  private static Com openUnlessGiven(String name, int at) {
    return Com.when(
        new Bexp.Compare(new Aexp.Var(name, at), Relation.EQ, Aexp.number(0, at), at),
        open(name, at));
  }
}
