package dev.bitloom.processor.emit;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.bitloom.processor.model.Content;
import dev.bitloom.processor.model.Content.Container;
import dev.bitloom.processor.model.Content.Custom;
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
import java.util.List;
import java.util.stream.Collectors;
import javax.lang.model.element.Modifier;

/** Emits the methods that read one shape. They lean on a field {@code fields} of their class. */
final class RecordReadEmitter {
  /** Where the numbers come from. */
  enum Mode {
    /** From the window, and only in doubt through a {@code FieldReader}. */
    PLAIN,
    /** All through a {@code FieldReader}, which logs them. */
    TRACED,
    /** From {@code RecordSamples}, which makes them up. */
    SAMPLED
  }

  /** The fewest elements for which a bulk call pays. */
  static final int FEWEST_IN_BULK = 16;

  private static final String CAUGHT = "#RuntimeException | #OutOfMemoryError e";

  private final ClassScope scope;
  private final Mode mode;
  private final Records records;
  private final Descriptors own;

  /** What comes before a component's variable: nothing, unless the record takes several methods. */
  private String owner = "";

  private RecordReadEmitter(ClassScope scope, Mode mode, int shape) {
    this.scope = scope;
    this.mode = mode;
    this.records = scope.family().records();
    this.own = new Descriptors(scope, shape);
  }

  /** Gives a class all that it needs to read the family's records. */
  static void addTo(TypeSpec.Builder type, ClassScope scope, Mode mode) {
    Records records = scope.family().records();
    if (records.listed().isEmpty()) {
      return;
    }
    ClassName helper = Types.named(mode == Mode.SAMPLED ? "RecordSamples" : "FieldReader");
    type.addField(
        FieldSpec.builder(helper, "fields", Modifier.PRIVATE, Modifier.FINAL)
            .initializer(mode == Mode.SAMPLED ? "new $T()" : "new $T(this)", helper)
            .build());
    for (Listed record : records.listed()) {
      new RecordReadEmitter(scope, mode, record.shape()).addEntries(type, record);
    }
    for (int i = 0; i < records.shapes().size(); i++) {
      RecordReadEmitter emitter = new RecordReadEmitter(scope, mode, i);
      if (records.shapes().get(i) instanceof Struct struct) {
        emitter.addStruct(type, struct);
      } else {
        type.addMethod(emitter.choice((Choice) records.shapes().get(i)));
      }
    }
  }

  private void addEntries(TypeSpec.Builder type, Listed record) {
    type.addMethod(
        RecordCall.READ.implement(
            record, entry(scope.body(), "read", record, "return "), mode == Mode.PLAIN));
    if (mode != Mode.SAMPLED) {
      Body skip =
          scope
              .body()
              .add("#FieldReader.checkCount(count)")
              .open("for (long i = 0; i < count; i++)");
      type.addMethod(
          RecordCall.SKIP.implement(
              record, entry(skip, "skip", record, "").close(), mode == Mode.PLAIN));
    }
  }

  private Body entry(Body body, String operation, Listed record, String result) {
    String name = Body.quoted(record.lowerName());
    if (mode == Mode.TRACED) {
      body.add("fields.begin(", Body.quoted(operation), ", ", name, ")");
    }
    return body.open("try")
        .add(result, own.method("take"), "()")
        .orCatch(CAUGHT)
        .add("throw fields.failed(e, ", name, ")")
        .close();
  }

  private MethodSpec choice(Choice choice) {
    Body body = scope.body();
    if (mode == Mode.SAMPLED) {
      body.add(
          "long tag = fields.oneOf(",
          choice.cases().stream()
              .flatMap(each -> each.tags().stream())
              .map(tag -> tag + "L")
              .collect(Collectors.joining(", ")),
          ")");
    } else {
      body.add("long tag = ", numbers(body, List.of(own.tag())).get(0));
    }
    body.open("if (tag == (int) tag)").open("switch ((int) tag)");
    for (Shape.Case each : choice.cases()) {
      String small =
          each.tags().stream()
              .filter(tag -> tag == tag.intValue())
              .map(String::valueOf)
              .collect(Collectors.joining(", "));
      if (!small.isEmpty()) {
        body.add("case ", small, ": return ", take(each.shape()));
      }
    }
    body.close().close();
    for (Shape.Case each : choice.cases()) {
      String large =
          each.tags().stream()
              .filter(tag -> tag != tag.intValue())
              .map(tag -> "tag == " + tag + "L")
              .collect(Collectors.joining(" || "));
      if (!large.isEmpty()) {
        body.when(large, "return ", take(each.shape()));
      }
    }
    body.add(
        "throw fields.noCase(",
        own.tag().descriptor(),
        ", tag, ",
        Body.quoted(choice.type().simpleName()),
        ")");
    return method(own.method("take"), choice.type()).addCode(body.build()).build();
  }

  private String take(int shape) {
    Descriptors other = new Descriptors(scope, shape);
    return other.method("take") + (keepsTag(other.shape()) ? "(tag)" : "()");
  }

  private static boolean keepsTag(Shape shape) {
    return shape instanceof Struct struct && struct.keptTag().isPresent();
  }

  private static MethodSpec.Builder method(String name, TypeName result) {
    return MethodSpec.methodBuilder(name).addModifiers(Modifier.PRIVATE).returns(result);
  }

  private MethodSpec.Builder withTag(MethodSpec.Builder method) {
    return keepsTag(own.shape()) ? method.addParameter(TypeName.LONG, "tag") : method;
  }

  private void addStruct(TypeSpec.Builder type, Struct struct) {
    List<Body> bodies = Step.emit(scope, struct, this::step);
    Body body = bodies.size() == 1 ? bodies.get(0) : addParts(type, struct);
    body.add(
        "return new ",
        own.type(),
        "(",
        struct.components().stream()
            .map(each -> variable(each.name()))
            .collect(Collectors.joining(", ")),
        ")");
    type.addMethod(
        withTag(method(own.method("take"), struct.type())).addCode(body.build()).build());
    for (Component component : struct.components()) {
      if (component.content() instanceof Sequence many && !many.isOfBytes()) {
        type.addMethod(elements(component, many));
      }
    }
  }

  /** Reads a large record in several methods, which leave its components in an object. */
  private Body addParts(TypeSpec.Builder type, Struct struct) {
    owner = "parts.";
    String holder = "Parts_" + own.index();
    TypeSpec.Builder fields =
        TypeSpec.classBuilder(holder)
            .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL);
    struct.components().forEach(each -> fields.addField(each.content().type(), each.name() + "_"));
    type.addType(fields.build());
    Body body = scope.body().add(holder, " parts = new ", holder, "()");
    List<Body> parts = Step.emit(scope, struct, this::step);
    for (int i = 0; i < parts.size(); i++) {
      String name = own.method("takePart" + i);
      type.addMethod(
          withTag(method(name, TypeName.VOID).addParameter(ClassName.get("", holder), "parts"))
              .addCode(parts.get(i).build())
              .build());
      body.add(name, keepsTag(struct) ? "(parts, tag)" : "(parts)");
    }
    return body;
  }

  private String variable(String component) {
    return owner + component + "_";
  }

  private void step(Body body, Step step) {
    if (owner.isEmpty()) {
      for (Component each : step.components()) {
        TypeName type = each.content().type();
        body.add(
            scope.types().mention(type),
            " ",
            variable(each.name()),
            step.condition().isEmpty() ? "" : " = " + Types.absent(type));
      }
    }
    step.condition()
        .ifPresent(
            condition ->
                body.open("if (", evaluate(body, "boolean", condition, step.first()), ")"));
    if (step.first().aligned() && mode != Mode.SAMPLED) {
      body.add("align()");
    }
    List<Slot> slots = step.slots(own);
    List<Expr> numbers = numbers(body, slots);
    for (int i = 0; i < step.numbers().size(); i++) {
      body.add(variable(step.numbers().get(i).name()), " = ", slots.get(i).toJava(numbers.get(i)));
    }
    step.other().ifPresent(other -> other(body, other, numbers));
    step.condition().ifPresent(condition -> body.close());
  }

  private List<Expr> numbers(Body body, List<Slot> slots) {
    return mode == Mode.PLAIN && !slots.isEmpty()
        ? FusedReads.read(body, slots)
        : slots.stream()
            .map(
                slot ->
                    body.keep("number", Expr.longTerm("fields.read(" + slot.descriptor() + ")")))
            .toList();
  }

  /**
   * Returns the source for what a source gives. If a user's method fails, its component is named.
   */
  private String evaluate(Body body, String type, Source source, Component user) {
    if (!source.isMethod()) {
      return variable(source.name());
    }
    String result = body.fresh("given");
    body.add(type, " ", result);
    within(
        body,
        Body.quoted(user.name()),
        () -> body.add(result, " = ", own.value(source, this::variable)));
    return result;
  }

  /** Emits statements whose failures, and whose trace, lie within a component or an element. */
  private void within(Body body, String place, Runnable statements) {
    body.open("try");
    if (mode == Mode.TRACED) {
      body.add("fields.descend(", place, ")");
    }
    statements.run();
    if (mode == Mode.TRACED) {
      body.add("fields.ascend()");
    }
    body.orCatch(CAUGHT).add("throw fields.failed(e, ", place, ")").close();
  }

  private void other(Body body, Component component, List<Expr> numbers) {
    String target = variable(component.name());
    String place = Body.quoted(component.name());
    Content content = component.content();
    if (content instanceof Scalar scalar) {
      String width = evaluate(body, "long", scalar.sizedBy().orElseThrow(), component);
      body.add(target, " = ", sized(own.slot(component), width));
    } else if (content instanceof Nested nested) {
      within(body, place, () -> nested(body, target, nested));
    } else if (content instanceof Sequence many) {
      within(body, place, () -> sequence(body, component, many, numbers));
    } else if (content instanceof Custom custom) {
      within(body, place, () -> custom(body, target, custom));
    } else {
      body.add(target, " = ", own.slot(component).toJava(Expr.longTerm("tag")));
    }
  }

  private static String sized(Slot slot, String width) {
    return slot.toJava(Expr.longTerm("fields.read(" + slot.descriptor() + ", " + width + ")"));
  }

  private void nested(Body body, String target, Nested nested) {
    body.deeperIf(records.isRecursive(nested.shape()), target, " = ", take(nested.shape()));
  }

  private void custom(Body body, String target, Custom custom) {
    String reader =
        switch (mode) {
          case PLAIN -> "this";
          case TRACED -> "plain()";
          case SAMPLED -> "#OwnFamily.reader(fields.noise(), #Endianness.BIG)";
        };
    if (mode == Mode.TRACED) {
      body.add("fields.mark()");
    }
    body.deeperIf(true, target, " = ", own.value(custom.read(), this::variable, reader));
    if (mode == Mode.TRACED) {
      body.add("fields.logCustom()");
    }
  }

  private void sequence(Body body, Component component, Sequence many, List<Expr> numbers) {
    String count =
        many.storedCount().isPresent()
            ? numbers.get(numbers.size() - 1).text()
            : many.countedBy()
                .map(source -> own.value(source, this::variable))
                .orElse("" + many.fixedCount());
    String each =
        many.sizedBy()
            .map(
                source ->
                    body.keep(
                            "width",
                            Expr.intTerm("fields.width(" + own.value(source, this::variable) + ")"))
                        .text())
            .orElse("" + records.fewestBits(many.element()));
    String checked = "fields.count(" + count + ", " + many.max() + ", " + each + ")";
    String values =
        many.isOfBytes()
            ? (many.container() == Container.TEXT ? "fields.text(" : "fields.bytes(")
                + checked
                + ")"
            : own.method("take_" + component.name())
                + "("
                + checked
                + (many.sizedBy().isPresent() ? ", " + each : "")
                + ")";
    body.add(
        variable(component.name()),
        " = ",
        many.container() == Container.LIST ? "#List.of(" + values + ")" : values);
  }

  /** Returns the method that reads the elements into an array, given their checked count. */
  private MethodSpec elements(Component component, Sequence many) {
    Content element = many.element();
    String type = scope.types().mention(element.type());
    Body body = scope.body().add(type, "[] values = new ", type, "[count]");
    if (mode == Mode.PLAIN && element instanceof Scalar) {
      inBulk(body, own.slot(component));
    }
    body.open("for (int i = 0; i < count; i++)");
    within(
        body,
        "i",
        () -> {
          if (element instanceof Nested nested) {
            nested(body, "values[i]", nested);
          } else if (many.sizedBy().isPresent()) {
            body.add("values[i] = ", sized(own.slot(component), "width"));
          } else {
            Slot slot = own.slot(component);
            body.add("values[i] = ", slot.toJava(numbers(body, List.of(slot)).get(0)));
          }
        });
    MethodSpec.Builder method =
        method(own.method("take_" + component.name()), ArrayTypeName.of(element.type()))
            .addParameter(TypeName.INT, "count");
    many.sizedBy().ifPresent(source -> method.addParameter(TypeName.INT, "width"));
    return method.addCode(body.close().add("return values").build()).build();
  }

  /** Emits the quicker ways to fill the array. The loop that follows names an element at fault. */
  private void inBulk(Body body, Slot slot) {
    Scalar scalar = slot.scalar();
    if (slot.hasBulkCalls()) {
      body.open("if (count >= ", FEWEST_IN_BULK, " && fields.canGoBack())")
          .add("long start = position()")
          .open("try");
      body.add(
          scalar
              .code()
              .map(code -> "read" + code.upperName() + "(values, 0, count)")
              .orElse(
                  "readBits(values, 0, count, "
                      + (scalar.isFixed() ? scalar.width() : "width")
                      + ")"));
      body.add("return values")
          .orCatch("#MalformedDataException e")
          .add("position(start)")
          .close()
          .close();
    }
    if (scalar.isFixed()
        && scalar.width() <= Reach.READ_BITS
        && scalar.leastStored() >= scalar.min()
        && scalar.greatestStored() <= scalar.max()) {
      Expr width = Expr.ofInt(scalar.width());
      Expr field = scope.order().field(scope.order().peek("place"), width);
      body.open("if ((long) count * ", width, " <= limit - cursor)").add("int place = cursor");
      body.open("for (int i = 0; i < count; i++, place += ", width, ")");
      body.add(
              "values[i] = ",
              slot.toJava(scalar.signed() ? field.signExtended(scalar.width()) : field))
          .close();
      body.add("cursor = place").add("return values").close();
    }
  }
}
