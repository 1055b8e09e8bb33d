package imp.bench.peers;

import imp.embed.pipeline.SourceProgram;
import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.Operator;
import imp.frontend.text.Names;
import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Writes a program of assignments, conditionals and while loops in a peer's language. */
final class Translator {
  private final Language language;
  private final StringBuilder out = new StringBuilder();
  private final Set<BigInteger> literals = new TreeSet<>();
  private int depth = 1;

  private Translator(Language language) {
    this.language = language;
  }

  /** The translation takes the values of {@code inputs} as its arguments, and prints the state. */
  static String translate(SourceProgram program, List<String> inputs, Language language) {
    Translator translator = new Translator(language);
    List<String> names = program.variables().stream().sorted(Names.ORDER).toList();
    for (String name : names) {
      int argument = inputs.indexOf(name) + 1;
      translator.line(
          (argument > 0 ? language.input() : language.local()).formatted(variable(name), argument));
    }
    translator.command(program.tree());
    names.forEach(name -> translator.line(language.print().formatted(name, variable(name))));
    String constants =
        translator.literals.stream()
            .map(
                value ->
                    "static final BigInteger "
                        + Language.constant(value)
                        + " = new BigInteger(\""
                        + value
                        + "\");\n")
            .collect(Collectors.joining());
    return language.program().formatted(translator.out, constants);
  }

  private static String variable(String name) {
    return "v_" + name;
  }

  private void command(Com command) {
    if (command instanceof Com.Assign c) {
      line(language.assign().formatted(variable(c.name()), aexp(c.value())));
    } else if (command instanceof Com.Seq c) {
      c.commands().forEach(this::command);
    } else if (command instanceof Com.While c) {
      block(language.blocks().get(2).formatted(bexp(c.condition())), c.body());
      line(language.blocks().get(3));
    } else if (command instanceof Com.If c) {
      Com rest = Com.conditional(c.arms().subList(1, c.arms().size()), c.otherwise());
      block(
          language.blocks().get(0).formatted(bexp(c.arms().get(0).condition())),
          c.arms().get(0).body());
      if (!(rest instanceof Com.Skip)) {
        block(language.blocks().get(1), rest);
      }
      line(language.blocks().get(3));
    } else {
      throw new IllegalArgumentException(
          "a workload cannot have " + command.getClass().getSimpleName());
    }
  }

  private String aexp(Aexp expression) {
    if (expression instanceof Aexp.Num a) {
      literals.add(a.value());
      return language.literal().apply(a.value());
    } else if (expression instanceof Aexp.Var a) {
      return variable(a.name());
    } else if (expression instanceof Aexp.Neg a) {
      return aexp(Aexp.binary(new Aexp.Num(BigInteger.ZERO, 0), Operator.SUB, a.operand(), 0));
    }
    Aexp.Chain chain = (Aexp.Chain) expression;
    String text = aexp(chain.first());
    for (Aexp.Link link : chain.links()) {
      text = language.operator().apply(link.operator()).formatted(text, aexp(link.operand()));
    }
    return text;
  }

  private String bexp(Bexp condition) {
    if (condition instanceof Bexp.Bool b) {
      return language.words().get(b.value() ? 3 : 4);
    } else if (condition instanceof Bexp.Compare b) {
      return language.relation().apply(b.relation()).formatted(aexp(b.left()), aexp(b.right()));
    } else if (condition instanceof Bexp.Not b) {
      return "(" + language.words().get(0) + " " + bexp(b.operand()) + ")";
    }
    Bexp.Junction junction = (Bexp.Junction) condition;
    String word = language.words().get(junction.connective() == Bexp.Connective.AND ? 1 : 2);
    return junction.operands().stream()
        .map(this::bexp)
        .collect(Collectors.joining(" " + word + " ", "(", ")"));
  }

  private void block(String opener, Com body) {
    line(opener);
    depth++;
    command(body);
    depth--;
  }

  private void line(String text) {
    out.append("  ".repeat(depth)).append(text).append('\n');
  }
}
