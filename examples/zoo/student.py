"""An interpreter of IMP without procedures and arrays, which makes a classic mistake on request.

    student.py [MISTAKE] FILE     runs one program
    student.py [MISTAKE] -        runs each file that a line of standard input names
    student.py --list             names the mistakes
"""
import re
import sys

MISTAKES = {
    "flat-arithmetic": "* binds no tighter than +",
    "right-sums": "a - b - c is a - (b - c)",
    "right-products": "a / b * c is a / (b * c)",
    "flat-connectives": "'and' binds no tighter than 'or'",
    "greedy-not": "not a and b is not (a and b)",
    "greedy-minus": "-a + b is -(a + b)",
    "wrap32": "results wrap round to 32 bits",
    "wrap64": "results wrap round to 64 bits",
    "float-division": "/ goes through a double",
    "floor-division": "/ and % round down",
    "truncated-mod": "div and mod round toward zero",
    "less-or-equal": "< is <=",
    "and-is-or": "'and' is 'or'",
    "eager-and": "'and' evaluates both sides",
    "eager-or": "'or' evaluates both sides",
    "recursive-while": "each turn of a loop is a call",
    "do-while": "a loop's body runs before its first test",
    "dangling-else": "the 'else' of an inner 'if' is also taken for the outer one's",
    "block-scope": "a variable that is first set in a body is lost after it",
    "aliasing": "x := y makes the two share a cell",
}
RELATIONS = {"=": (0,), "!=": (-1, 1), "<": (-1,), "<=": (-1, 0), ">": (1,), ">=": (0, 1)}
SUMS = ("+", "-")
PRODUCTS = ("*", "/", "%", "div", "mod")
mistake = None


class Parser:
    def __init__(self, text):
        self.tokens = re.findall(r'"[^"]*"|\w+|[:<>!]=|\S', re.sub("//.*", "", text)) + [""]
        self.at = 0

    def take(self, *wanted):
        token = self.tokens[self.at]
        if token not in wanted:
            return None
        self.at += 1
        return token

    def next(self):
        self.at += 1
        return self.tokens[self.at - 1]

    def before(self, closer, tree):
        if self.take(closer) is None:
            raise SyntaxError("expected %r" % closer)
        return tree

    def block(self):
        commands = [self.command()]
        while self.take(";"):
            commands.append(self.command())
        return commands

    def conditional(self):
        test, yes = self.before("then", self.condition()), self.block()
        if self.take("elif"):
            return ("if", test, yes, [self.conditional()])
        no = self.block() if self.take("else") else []
        if mistake == "dangling-else" and not no and yes[-1][0] == "if":
            no = yes[-1][3]
        return self.before("end", ("if", test, yes, no))

    def command(self):
        word = self.next()
        if word == "if":
            return self.conditional()
        if word == "while":
            test = self.before("do", self.condition())
            return ("while", test, self.before("done", self.block()))
        if word == "repeat":
            body = self.before("until", self.block())
            return ("repeat", ("not", self.condition()), body)
        if word in ("skip", "break", "continue", "diverge"):
            return (word,)
        if word == "assert":
            return (word, self.condition())
        if word == "read":
            return (word, self.next())
        if word == "print":
            is_text = self.tokens[self.at].startswith('"')
            return (word, ("value", self.next()[1:-1]) if is_text else self.sum())
        return (":=", self.before(":=", word), self.sum())

    def chain(self, operators, operand, to_the_right=False):
        tree = operand()
        while operator := self.take(*operators):
            right = self.chain(operators, operand, True) if to_the_right else operand()
            tree = (operator, tree, right)
        return tree

    def condition(self):
        if mistake == "flat-connectives":
            return self.chain(("and", "or"), self.literal)
        return self.chain(("or",), lambda: self.chain(("and",), self.literal))

    def literal(self):
        if self.take("not"):
            return ("not", self.condition() if mistake == "greedy-not" else self.literal())
        if word := self.take("true", "false"):
            return ("value", word == "true")
        start = self.at
        try:
            left = self.sum()
            if relation := self.take(*RELATIONS):
                return (relation, left, self.sum())
        except SyntaxError:
            pass
        self.at = start
        self.before("(", None)
        return self.before(")", self.condition())

    def sum(self):
        if mistake == "flat-arithmetic":
            return self.chain(SUMS + PRODUCTS, self.factor)
        return self.chain(SUMS, self.product, mistake == "right-sums")

    def product(self):
        return self.chain(PRODUCTS, self.factor, mistake == "right-products")

    def factor(self):
        token = self.next()
        if token == "-":
            return ("-", ("value", 0), self.sum() if mistake == "greedy-minus" else self.factor())
        if token == "(":
            return self.before(")", self.sum())
        if token.isdigit():
            return ("value", int(token))
        if not token.isidentifier() or token in ("not", "true", "false"):
            raise SyntaxError("unexpected %r" % token)
        return ("variable", token)


def arithmetic(operator, a, b):
    if operator in ("+", "-", "*"):
        return a + b if operator == "+" else a - b if operator == "-" else a * b
    rounds_down = mistake != "truncated-mod" if operator.isalpha() else mistake == "floor-division"
    quotient = a // b if rounds_down or (a < 0) == (b < 0) else -(-a // b)
    if operator == "/" and mistake == "float-division":
        return int(a / b)
    return quotient if operator in ("/", "div") else a - quotient * b


class Machine:
    def __init__(self, read):
        self.cells = {}
        self.read = read

    def value(self, tree):
        kind = tree[0]
        if kind == "value":
            return tree[1]
        if kind == "variable":
            return self.cells.get(tree[1], [0])[0]
        left = self.value(tree[1])
        if kind == "not":
            return not left
        if kind in ("and", "or"):
            if mistake == "eager-" + kind:
                self.value(tree[2])
            is_or = kind == "or" or mistake == "and-is-or"
            return left if left == is_or else self.value(tree[2])
        right = self.value(tree[2])
        if kind in RELATIONS:
            relation = "<=" if kind == "<" and mistake == "less-or-equal" else kind
            return (left > right) - (left < right) in RELATIONS[relation]
        result = arithmetic(kind, left, right)
        if mistake in ("wrap32", "wrap64"):
            half = 1 << int(mistake[4:]) - 1
            return (result + half) % (2 * half) - half
        return result

    def body(self, commands):
        """Returns 'break' or 'continue' if one of them ends the commands."""
        outer = set(self.cells) if mistake == "block-scope" else None
        jump = self.run(commands)
        if outer is not None:
            self.cells = {name: self.cells[name] for name in outer}
        return jump

    def run(self, commands):
        for command in commands:
            if jump := self.command(*command):
                return jump
        return None

    def loop(self, test, body, untested):
        while untested or self.value(test):
            untested = False
            if self.body(body) == "break":
                return
            if mistake == "recursive-while":
                self.loop(test, body, False)
                return

    def command(self, kind, *parts):
        if kind == ":=" and mistake == "aliasing" and parts[1][0] == "variable":
            self.cells[parts[0]] = self.cells.setdefault(parts[1][1], [0])
        elif kind in (":=", "read"):
            value = self.read() if kind == "read" else self.value(parts[1])
            self.cells.setdefault(parts[0], [0])[0] = value
        elif kind == "if":
            return self.body(parts[1] if self.value(parts[0]) else parts[2])
        elif kind in ("while", "repeat"):
            self.loop(*parts, kind == "repeat" or mistake == "do-while")
        elif kind == "diverge":
            self.loop(("value", True), [], False)
        elif kind == "print":
            print(self.value(parts[0]))
        elif kind == "assert" and not self.value(parts[0]):
            raise AssertionError("the assertion is false")
        return kind if kind in ("break", "continue") else None


def interpret(path, stdin):
    with open(path, encoding="utf-8") as file:
        parser = Parser(file.read())
    numbers = (int(word) for line in stdin for word in line.split())
    machine = Machine(lambda: next(numbers))
    machine.run(parser.before("", parser.block()))
    for name, cell in machine.cells.items():
        print(name, "=", cell[0])


def serve():
    for line in sys.stdin:
        path = line.rstrip("\n")
        try:
            with open(path + ".in", encoding="utf-8") as stdin:
                interpret(path, stdin)
        except Exception as failure:
            print("error:", type(failure).__name__, failure)
        print(".", flush=True)


if __name__ == "__main__":
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    mistake = sys.argv[1] if len(sys.argv) == 3 else None
    if sys.argv[1:] == ["--list"]:
        print("\n".join("%-18s%s" % entry for entry in MISTAKES.items()))
    elif len(sys.argv) not in (2, 3) or mistake not in (None, *MISTAKES):
        sys.exit(__doc__)
    elif sys.argv[-1] == "-":
        serve()
    else:
        interpret(sys.argv[-1], sys.stdin)
