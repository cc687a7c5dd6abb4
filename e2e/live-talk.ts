// A deck with live Java, for the tests under `serve` and under `dev`.

export const counting = `List<String> fruit = List.of("fig", "apple"); // a basket
for (String each : fruit) {
    System.out.println(each + " " + each.length());
}`;

export const pipeline = `Stream.of("fig", "apple")
    .filter(word -> word.length() > 3)
    .count()`;

export const talk = `---
kind: deck
java: { live: true, types: true }
---

# Orchard

---

## Counting

~~~java title="Count.java" {2} showLineNumbers
${counting}
~~~

~~~output
fig 3
apple 5
~~~

---

## Pipeline

~~~java
${pipeline}
~~~

~~~trace
Stream<String>  Stream.of("fig", "apple")
Stream<String>  .filter(word -> word.length() > 3)
long            .count()

source: "fig" -> filter drops
source: "apple" -> filter -> count
result: 1
~~~

---

## End

~~~java live=false
System.out.println("frozen");
~~~
`;
