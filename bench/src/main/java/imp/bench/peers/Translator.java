package imp.bench.peers;

import imp.bench.Workload;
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

/** Writes a workload in a peer's language. */
final class Translator {
  private final Workload workload;
  private final Language language;
  private final StringBuilder out = new StringBuilder();
  private final Set<BigInteger> literals = new TreeSet<>();
  private int depth = 1;

  private Translator(Workload workload, Language language) {
    this.workload = workload;
    this.language = language;
  }

  /** The translation takes the values of the inputs as its arguments, and prints the state. */
  static String translate(Workload workload, Language language) {
    Translator translator = new Translator(workload, language);
    SourceProgram program = workload.program();
    List<String> inputs = List.copyOf(workload.inputs().keySet());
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
      block(language.blocks().whileLine().formatted(bexp(c.condition())), c.body());
      line(language.blocks().endLine());
    } else if (command instanceof Com.Repeat c) {
      Com exit =
          Com.conditional(
              List.of(new Com.Arm(c.condition(), new Com.Break(c.at()), c.at())),
              new Com.Skip(c.at()));
      block(
          language.blocks().whileLine().formatted(language.logic().truth()),
          Com.seq(List.of(c.body(), exit), c.at()));
      line(language.blocks().endLine());
    } else if (command instanceof Com.Break) {
      line(language.blocks().breakLine());
    } else if (command instanceof Com.Read c) {
      line(language.io().orElseThrow(() -> unsupported(c)).read().formatted(variable(c.name())));
    } else if (command instanceof Com.Print c) {
      line(language.io().orElseThrow(() -> unsupported(c)).print().formatted(aexp(c.value())));
    } else if (command instanceof Com.If c) {
      Com rest = Com.conditional(c.arms().subList(1, c.arms().size()), c.otherwise());
      block(
          language.blocks().ifLine().formatted(bexp(c.arms().get(0).condition())),
          c.arms().get(0).body());
      if (!(rest instanceof Com.Skip)) {
        block(language.blocks().elseLine(), rest);
      }
      line(language.blocks().endLine());
    } else {
      throw unsupported(command);
    }
  }

  private String aexp(Aexp expression) {
    return expression.accept(new Arithmetic());
  }

  private String bexp(Bexp condition) {
    return condition.accept(new Conditions());
  }

  private static IllegalArgumentException unsupported(Object node) {
    return new IllegalArgumentException(
        "a workload cannot have " + node.getClass().getSimpleName());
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

  private final class Arithmetic implements Aexp.Visitor<String> {
    @Override
    public String number(Aexp.Num a) {
      literals.add(a.value());
      return language.literal().apply(a.value());
    }

    @Override
    public String real(Aexp.Real a) {
      throw unsupported(a);
    }

    @Override
    public String variable(Aexp.Var a) {
      return Translator.variable(a.name());
    }

    @Override
    public String negation(Aexp.Neg a) {
      return aexp(Aexp.binary(new Aexp.Num(BigInteger.ZERO, 0), Operator.SUB, a.operand(), 0));
    }

    @Override
    public String chain(Aexp.Chain a) {
      String text = aexp(a.first());
      for (Aexp.Link link : a.links()) {
        text =
            language
                .spell(link.operator(), workload.isSigned(link.at()))
                .formatted(text, aexp(link.operand()));
      }
      return text;
    }
  }

  private final class Conditions implements Bexp.Visitor<String> {
    private final Language.Logic logic = language.logic();

    @Override
    public String constant(Bexp.Bool b) {
      return b.value() ? logic.truth() : logic.falsity();
    }

    @Override
    public String comparison(Bexp.Compare b) {
      return language.relation().apply(b.relation()).formatted(aexp(b.left()), aexp(b.right()));
    }

    @Override
    public String negation(Bexp.Not b) {
      return "(" + logic.not() + " " + bexp(b.operand()) + ")";
    }

    @Override
    public String junction(Bexp.Junction b) {
      String word =
          switch (b.connective()) {
            case AND -> logic.and();
            case OR -> logic.or();
          };
      return b.operands().stream()
          .map(Translator.this::bexp)
          .collect(Collectors.joining(" " + word + " ", "(", ")"));
    }

    @Override
    public String implication(Bexp.Implies b) {
      throw unsupported(b);
    }

    @Override
    public String quantified(Bexp.Quantified b) {
      throw unsupported(b);
    }
  }
}
