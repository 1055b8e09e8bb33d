package imp.difftest.syntax;

import imp.frontend.core.Com;
import imp.frontend.text.Names;
import java.util.List;
import java.util.Optional;

/** Writes commands in a {@link Syntax}, with no more blocks than their meaning needs. */
final class CommandWriter implements Com.Visitor<String> {
  private final Syntax syntax;
  private final ExpressionWriter expressions;

  CommandWriter(Syntax syntax) {
    this.syntax = syntax;
    this.expressions = new ExpressionWriter(syntax);
  }

  String program(Com program) {
    String text = program.accept(this);
    List<String> names = Rewording.variables(program);
    if (!names.stream().allMatch(Names::isName)) {
      throw new Unwritable("local variables");
    }
    if (syntax.has(Construct.DECLARE) && !names.isEmpty()) {
      text = syntax.spell(Construct.DECLARE, String.join(", ", names)) + "\n" + text;
    }
    return syntax.spell(Construct.PROGRAM, text) + "\n";
  }

  @Override
  public String skip(Com.Skip c) {
    return syntax.spell(Construct.SKIP);
  }

  @Override
  public String assign(Com.Assign c) {
    return syntax.spell(Construct.ASSIGN, c.name(), expressions.write(c.value()));
  }

  @Override
  public String seq(Com.Seq c) {
    List<Com> commands = c.commands();
    String rest = commands.get(commands.size() - 1).accept(this);
    for (int i = commands.size() - 2; i >= 0; i--) {
      Com command = commands.get(i);
      boolean runsOn = syntax.isGreedy() && openEnd(command).isPresent();
      rest = syntax.spell(Construct.SEQUENCE, runsOn ? block(command) : command.accept(this), rest);
    }
    return rest;
  }

  @Override
  public String conditional(Com.If c) {
    Com.Arm arm = c.arms().get(0);
    String condition = expressions.write(arm.condition());
    if (construct(c) == Construct.IF_THEN) {
      return syntax.spell(Construct.IF_THEN, condition, body(Construct.IF_THEN, arm.body()));
    }
    String yes = takesAnElse(arm.body()) ? block(arm.body()) : body(Construct.IF, arm.body());
    return syntax.spell(Construct.IF, condition, yes, body(Construct.IF, otherwise(c)));
  }

  @Override
  public String whileLoop(Com.While c) {
    return syntax.spell(
        Construct.WHILE, expressions.write(c.condition()), body(Construct.WHILE, c.body()));
  }

  @Override
  public String repeatLoop(Com.Repeat c) {
    return syntax.spell(Construct.REPEAT, c.body().accept(this), expressions.write(c.condition()));
  }

  @Override
  public String breakLoop(Com.Break c) {
    return syntax.spell(Construct.BREAK);
  }

  @Override
  public String continueLoop(Com.Continue c) {
    return syntax.spell(Construct.CONTINUE);
  }

  @Override
  public String assertion(Com.Assert c) {
    return syntax.spell(Construct.ASSERT, expressions.write(c.condition()));
  }

  @Override
  public String read(Com.Read c) {
    return syntax.spell(Construct.READ, c.name());
  }

  @Override
  public String print(Com.Print c) {
    return syntax.spell(Construct.PRINT, expressions.write(c.value()));
  }

  @Override
  public String printText(Com.PrintText c) {
    if (c.text().chars().anyMatch(ch -> ch < ' ' || ch == '"' || ch == '\'' || ch == '\\')) {
      throw new Unwritable("escapes in strings");
    }
    return syntax.spell(Construct.PRINT_TEXT, c.text());
  }

  @Override
  public String choice(Com.Choice c) {
    throw new Unwritable("choice");
  }

  @Override
  public String diverge(Com.Diverge c) {
    throw new Unwritable("'diverge'");
  }

  @Override
  public String newArray(Com.NewArray c) {
    throw new Unwritable("arrays");
  }

  @Override
  public String store(Com.Store c) {
    throw new Unwritable("arrays");
  }

  @Override
  public String call(Com.Call c) {
    throw new Unwritable("procedures");
  }

  @Override
  public String returnFrom(Com.Return c) {
    throw new Unwritable("procedures");
  }

  @Override
  public String halt(Com.Halt c) {
    throw new Unwritable("'halt'");
  }

  @Override
  public String procedures(Com.Procedures c) {
    throw new Unwritable("procedures");
  }

  private String body(Construct owner, Com body) {
    return syntax.isOpen(owner) && body instanceof Com.Seq ? block(body) : body.accept(this);
  }

  private String block(Com command) {
    return syntax.spell(Construct.BLOCK, command.accept(this));
  }

  private Construct construct(Com.If c) {
    return otherwise(c) instanceof Com.Skip && syntax.has(Construct.IF_THEN)
        ? Construct.IF_THEN
        : Construct.IF;
  }

  private static Com otherwise(Com.If c) {
    return Com.conditional(c.arms().subList(1, c.arms().size()), c.otherwise());
  }

  /** The body that the command's text ends in, if nothing closes it. */
  private Optional<Com> openEnd(Com command) {
    if (command instanceof Com.If c && syntax.isOpen(construct(c))) {
      return Optional.of(construct(c) == Construct.IF ? otherwise(c) : c.arms().get(0).body());
    }
    return command instanceof Com.While loop && syntax.isOpen(Construct.WHILE)
        ? Optional.of(loop.body())
        : Optional.empty();
  }

  /** Whether an {@code else} after the command would be read as a part of it. */
  private boolean takesAnElse(Com command) {
    return openEnd(command)
        .filter(
            end ->
                (command instanceof Com.If c && construct(c) == Construct.IF_THEN)
                    || takesAnElse(end))
        .isPresent();
  }
}
