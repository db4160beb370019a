package dev.bitloom.processor.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.bitloom.processor.model.Content;
import dev.bitloom.processor.model.Content.Container;
import dev.bitloom.processor.model.Content.Custom;
import dev.bitloom.processor.model.Content.KeptTag;
import dev.bitloom.processor.model.Content.Nested;
import dev.bitloom.processor.model.Content.Sequence;
import dev.bitloom.processor.model.Records;
import dev.bitloom.processor.model.Records.Listed;
import dev.bitloom.processor.model.Scalar;
import dev.bitloom.processor.model.Shape;
import dev.bitloom.processor.model.Shape.Choice;
import dev.bitloom.processor.model.Shape.Component;
import dev.bitloom.processor.model.Shape.Struct;
import dev.bitloom.processor.model.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import javax.lang.model.element.Modifier;

/** Emits the methods that write one shape, or that add up its length with the same checks. */
final class RecordWriteEmitter {
  /** Where the numbers go. */
  enum Mode {
    /** To the buffer, and only in doubt through a {@code FieldWriter}. */
    PLAIN,
    /** All through a {@code FieldWriter}, which logs them. */
    TRACED,
    /** Nowhere: each method takes the position in {@code reached}, and returns the next. */
    MEASURED
  }

  private final TypeSpec.Builder type;
  private final ClassScope scope;
  private final Mode mode;
  private final Records records;
  private final Descriptors own;
  private int groups;

  private RecordWriteEmitter(TypeSpec.Builder type, ClassScope scope, Mode mode, int shape) {
    this.type = type;
    this.scope = scope;
    this.mode = mode;
    this.records = scope.family().records();
    this.own = new Descriptors(scope, shape);
  }

  /** Gives a class all that it needs to write, or to measure, the family's records. */
  static void addTo(TypeSpec.Builder type, ClassScope scope, Mode mode) {
    Records records = scope.family().records();
    if (mode != Mode.MEASURED && !records.listed().isEmpty()) {
      ClassName helper = Types.named("FieldWriter");
      type.addField(
          FieldSpec.builder(helper, "fields", Modifier.PRIVATE, Modifier.FINAL)
              .initializer("new $T(this)", helper)
              .build());
    }
    for (Listed record : records.listed()) {
      RecordWriteEmitter emitter = new RecordWriteEmitter(type, scope, mode, record.shape());
      type.addMethod(mode == Mode.MEASURED ? emitter.length(record) : emitter.entry(record));
    }
    for (int i = 0; i < records.shapes().size(); i++) {
      RecordWriteEmitter emitter = new RecordWriteEmitter(type, scope, mode, i);
      if (mode != Mode.MEASURED || records.isMeasurable(i)) {
        emitter.addShape(records.shapes().get(i));
      }
    }
  }

  private void addShape(Shape shape) {
    if (shape instanceof Struct struct) {
      addStruct(struct);
    } else {
      addChoice((Choice) shape);
    }
  }

  private MethodSpec entry(Listed record) {
    String name = Body.quoted(record.lowerName());
    String writer = mode == Mode.TRACED ? "plain()" : "this";
    Body body = scope.body().add("long start = writtenBits()");
    body.add("long outer = #FieldWriter.hold(", writer, ", start)");
    ifTraced(body, "fields.begin(" + name + ")");
    body.open("try").add(call(own.method("put"), present("value", "")));
    body.orCatch("#RuntimeException | #Error e").add("throw fields.takeBack(e, ", name, ", start)");
    body.orFinally().add("#FieldWriter.release(", writer, ", outer)").close();
    ifTraced(body, "fields.end()");
    return RecordCall.WRITE.implement(record, body, mode == Mode.PLAIN);
  }

  private MethodSpec length(Listed record) {
    Body body = scope.body();
    if (records.isMeasurable(record.shape())) {
      within(
          body,
          Body.quoted(record.lowerName()),
          () -> body.add("return ", own.method("put"), "(", present("value", ""), ", 0)"));
    } else {
      body.add("#OwnBigEndianWriter out = new #OwnBigEndianWriter()")
          .add("out.write", record.upperName(), "(value)")
          .add("return out.writtenBits()");
    }
    return RecordCall.LENGTH.implement(record, body, false);
  }

  private String call(String method, String arguments) {
    return mode == Mode.MEASURED
        ? "reached = " + method + "(" + arguments + ", reached)"
        : method + "(" + arguments + ")";
  }

  private static MethodSpec.Builder method(String name, TypeName type, String parameter) {
    return MethodSpec.methodBuilder(name)
        .addModifiers(Modifier.PRIVATE)
        .addParameter(type, parameter);
  }

  private void add(MethodSpec.Builder method, Body body) {
    if (mode == Mode.MEASURED) {
      method
          .addModifiers(Modifier.STATIC)
          .returns(TypeName.LONG)
          .addParameter(TypeName.LONG, "reached");
      body.add("return reached");
    }
    type.addMethod(method.addCode(body.build()).build());
  }

  private void ifTraced(Body body, String statement) {
    if (mode == Mode.TRACED) {
      body.add(statement);
    }
  }

  private static String present(String value, String name) {
    return "#FieldWriter.present(" + value + ", " + Body.quoted(name) + ")";
  }

  private void addChoice(Choice choice) {
    Body body = scope.body();
    List<Shape.Case> cases = choice.cases();
    for (int i = 0; i < cases.size(); i++) {
      Descriptors member = new Descriptors(scope, cases.get(i).shape());
      String name = own.method("putCase" + i);
      addCase(name, member, cases.get(i).tags());
      boolean same = member.shape().type().equals(choice.type());
      if (i + 1 < cases.size() && i == 0) {
        body.open("if (value instanceof ", member.type(), ")");
      } else if (i + 1 < cases.size()) {
        body.orElseIf("value instanceof " + member.type());
      } else if (i > 0) {
        body.orElse();
      }
      body.add(call(name, same ? "value" : "(" + member.type() + ") value"));
    }
    add(method(own.method("put"), choice.type(), "value"), cases.size() > 1 ? body.close() : body);
  }

  private void addCase(String name, Descriptors member, List<Long> tags) {
    Body body = scope.body();
    Optional<Component> kept =
        member.shape() instanceof Struct struct ? struct.keptTag() : Optional.empty();
    Expr tag =
        body.keep(
            "tag",
            kept.map(each -> Expr.longTerm(member.slot(each).fromJava(checked(each)).text()))
                .orElse(Expr.ofLong(tags.get(0))));
    kept.ifPresent(
        each ->
            body.when(
                outside(tag, tags),
                "throw #FieldWriter.noCase(",
                Body.quoted(each.name()),
                ", ",
                tag,
                ", ",
                Body.quoted(member.shape().type().simpleName()),
                ")"));
    numbers(body, List.of(own.tag()), List.of(tag));
    add(
        method(name, member.shape().type(), "value"),
        body.add(call(member.method("put"), "value")));
  }

  /**
   * Tests each run of consecutive tags as one, so that no branch depends on which of them it is.
   */
  private static String outside(Expr tag, List<Long> tags) {
    List<String> tests = new ArrayList<>();
    Set<Long> all = new TreeSet<>(tags);
    for (long first : all) {
      if (!all.contains(first - 1)) {
        long last = first;
        while (all.contains(last + 1)) {
          last++;
        }
        tests.add("(" + tag + " < " + first + "L || " + tag + " > " + last + "L)");
      }
    }
    return String.join(" && ", tests);
  }

  private void addStruct(Struct struct) {
    List<Body> parts = Step.emit(scope, struct, this::step);
    Body body = parts.size() == 1 ? parts.get(0) : scope.body();
    for (int i = 0; parts.size() > 1 && i < parts.size(); i++) {
      add(method(own.method("putPart" + i), struct.type(), "value"), parts.get(i));
      body.add(call(own.method("putPart" + i), "value"));
    }
    add(method(own.method("put"), struct.type(), "value"), body);
  }

  private static String accessor(String component) {
    return "value." + component + "()";
  }

  private static String checked(Component component) {
    String value = accessor(component.name());
    return component.content().type().isPrimitive() ? value : present(value, component.name());
  }

  private void step(Body body, Step step) {
    step.condition()
        .ifPresent(
            condition ->
                body.open("if (", evaluate(body, "boolean", condition, step.first()), ")"));
    if (step.first().aligned()) {
      body.add(
          switch (mode) {
            case PLAIN -> "align()";
            case TRACED -> "fields.align()";
            case MEASURED -> "reached += -reached & 7";
          });
    }
    List<Expr> numbers = new ArrayList<>();
    step.numbers().forEach(each -> numbers.add(own.slot(each).fromJava(checked(each))));
    Component other = step.other().orElse(null);
    if (other != null && other.content() instanceof Sequence many) {
      sequence(body, step, many, numbers);
    } else {
      numbers(body, step.slots(own), numbers);
      step.other().ifPresent(each -> other(body, each));
    }
    step.condition()
        .ifPresent(
            condition -> {
              body.orElse();
              step.components().forEach(each -> checkAbsent(body, each, condition));
              body.close();
            });
  }

  private static void checkAbsent(Body body, Component component, Source condition) {
    TypeName type = component.content().type();
    String value = accessor(component.name());
    String absent = Types.absent(type);
    // The test for a floating-point number also tells -0.0 from 0.
    boolean real = type.equals(TypeName.FLOAT) || type.equals(TypeName.DOUBLE);
    body.when(
        real ? "#Double.compare(" + value + ", 0) != 0" : value + " != " + absent,
        "throw #FieldWriter.notAbsent(",
        Body.quoted(component.name()),
        ", ",
        Body.quoted(condition.name()),
        ", ",
        Body.quoted(absent),
        ")");
  }

  private void numbers(Body body, List<Slot> slots, List<Expr> numbers) {
    FusedWrites.inGroups(
        body,
        slots,
        numbers,
        switch (mode) {
          case PLAIN -> group -> group.write(apart -> addApart(group.numbers(), apart));
          case TRACED -> FusedWrites::writeSingly;
          case MEASURED -> FusedWrites::measure;
        });
  }

  private String addApart(List<Expr> numbers, Body body) {
    String name = own.method("putApart" + groups++);
    MethodSpec.Builder method = MethodSpec.methodBuilder(name).addModifiers(Modifier.PRIVATE);
    numbers.forEach(
        each -> method.addParameter(each.wide() ? TypeName.LONG : TypeName.INT, each.text()));
    add(method, body);
    return name;
  }

  /**
   * Returns the source for what a source gives. If a user's method fails, its component is named.
   */
  private String evaluate(Body body, String type, Source source, Component user) {
    String value = own.value(source, RecordWriteEmitter::accessor);
    if (!source.isMethod()) {
      return value;
    }
    String result = body.fresh("given");
    body.add(type, " ", result);
    within(body, Body.quoted(user.name()), () -> body.add(result, " = ", value));
    return result;
  }

  /** Emits statements whose refusals, and whose trace, lie within a component or an element. */
  private void within(Body body, String place, Runnable statements) {
    ifTraced(body.open("try"), "fields.descend(" + place + ")");
    statements.run();
    ifTraced(body, "fields.ascend()");
    body.orCatch("#RuntimeException e").add("throw #FieldWriter.refused(e, ", place, ")").close();
  }

  private void other(Body body, Component component) {
    Content content = component.content();
    String place = Body.quoted(component.name());
    if (content instanceof Scalar scalar) {
      sized(
          body,
          own.slot(component),
          checked(component),
          evaluate(body, "long", scalar.sizedBy().orElseThrow(), component));
    } else if (content instanceof Nested nested) {
      within(body, place, () -> nested(body, accessor(component.name()), nested));
    } else if (!(content instanceof KeptTag)) {
      within(
          body,
          place,
          () -> {
            ifTraced(body, "fields.mark()");
            body.deeperIf(
                true,
                own.value(
                    ((Custom) content).write(),
                    RecordWriteEmitter::accessor,
                    mode == Mode.TRACED ? "plain()" : "this"));
            ifTraced(body, "fields.logCustom()");
          });
    }
  }

  private void sized(Body body, Slot slot, String value, String width) {
    String start =
        mode == Mode.MEASURED
            ? "reached += " + slot.descriptor() + ".length("
            : "fields.write(" + slot.descriptor() + ", ";
    body.add(start, slot.fromJava(value), ", ", width, ")");
  }

  private void nested(Body body, String value, Nested nested) {
    body.deeperIf(
        records.isRecursive(nested.shape()),
        call(new Descriptors(scope, nested.shape()).method("put"), present(value, "")));
  }

  /** Emits a step that ends in a sequence, whose stored count joins the numbers before it. */
  private void sequence(Body body, Step step, Sequence many, List<Expr> numbers) {
    Component component = step.other().orElseThrow();
    String place = Body.quoted(component.name());
    String values = component.name() + "_";
    String count = values + (many.container() == Container.LIST ? ".size()" : ".length");
    String each =
        many.sizedBy().isPresent() ? body.fresh("width") : "" + records.fewestBits(many.element());
    body.add(many.isOfBytes() ? "byte[]" : scope.types().mention(many.type()), " ", values);
    many.sizedBy().ifPresent(source -> body.add("int ", each));
    within(
        body,
        place,
        () -> {
          String given = present(accessor(component.name()), "");
          body.add(
              values,
              " = ",
              many.container() == Container.TEXT ? "#FieldWriter.utf8(" + given + ")" : given);
          many.sizedBy()
              .ifPresent(
                  source ->
                      body.add(
                          each,
                          " = #FieldWriter.width(",
                          own.value(source, RecordWriteEmitter::accessor),
                          ")"));
          String declared =
              many.countedBy()
                  .map(source -> own.value(source, RecordWriteEmitter::accessor))
                  .orElse(many.storedCount().isPresent() ? count : "" + many.fixedCount());
          body.add("#FieldWriter.count(", count, ", ", declared, ", ", many.max(), ", ", each, ")");
        });
    many.storedCount().ifPresent(stored -> numbers.add(Expr.longTerm(count)));
    numbers(body, step.slots(own), numbers);
    within(
        body,
        place,
        () -> {
          if (many.isOfBytes()) {
            body.add(
                mode == Mode.MEASURED
                    ? "reached += 8L * " + count
                    : "fields.bytes(" + values + ")");
          } else {
            body.add(
                call(
                    addElements(component, many),
                    values + (many.sizedBy().isPresent() ? ", " + each : "")));
          }
        });
  }

  /** Adds the method that writes the elements, and returns its name. */
  private String addElements(Component component, Sequence many) {
    Content element = many.element();
    Body body = scope.body();
    if (mode == Mode.PLAIN
        && element instanceof Scalar scalar
        && own.slot(component).hasBulkCalls()) {
      body.open("if (values.length >= ", RecordReadEmitter.FEWEST_IN_BULK, ")").open("try");
      body.add(
          scalar
              .code()
              .map(code -> "write" + code.upperName() + "(values, 0, values.length)")
              .orElse(
                  "writeBits(values, 0, values.length, "
                      + (scalar.isFixed() ? scalar.width() : "width")
                      + ")"));
      body.add("return")
          .orCatch("#IllegalArgumentException e")
          .comment("Nothing was written, and the loop finds the element at fault.")
          .close()
          .close();
    }
    body.add("int i = 0").open("for (", scope.types().mention(element.type()), " value : values)");
    String value = element.type().isPrimitive() ? "value" : present("value", "");
    within(
        body,
        "i",
        () -> {
          if (element instanceof Nested nested) {
            nested(body, "value", nested);
          } else if (many.sizedBy().isPresent()) {
            sized(body, own.slot(component), value, "width");
          } else {
            Slot slot = own.slot(component);
            numbers(body, List.of(slot), List.of(slot.fromJava(value)));
          }
        });
    String name = own.method("put_" + component.name());
    MethodSpec.Builder method = method(name, many.type(), "values");
    many.sizedBy().ifPresent(source -> method.addParameter(TypeName.INT, "width"));
    add(method, body.add("i++").close());
    return name;
  }
}
