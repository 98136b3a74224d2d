// The expected answers are the reference simulator's, but for the output of 256 bytes, which its buffer is too short for.
import { convertPackage } from "@jckit/converter";
import { Aid } from "@jckit/model";
import { expect, test } from "vitest";
import { capOf, classFilesOf, LAB, packageInput, Reader } from "./reader.ts";

const classFiles = classFilesOf("edges", "edges");
const applets = [{ aid: Aid.parse(LAB), className: "Edges" }];
const cap = capOf(await convertPackage({ ...packageInput("lab"), name: "edges", classFiles, applets }));
const edgesCard = () => new Reader().setUp([cap], LAB);

test("once the whole response is sent, sending no bytes is allowed and one more is not", () => {
  const reader = edgesCard();
  expect([reader.send("80010000 04"), reader.send("80030000 04")]).toEqual(["80010000 9000", "80030000 6F01"]);
});

test("once all data is received, receiveBytes needs no room in the buffer", () => {
  expect(edgesCard().send("80020000 01 AA")).toBe("6300");
});

test("a service's output of 256 bytes does not count for the next command", () => {
  const reader = edgesCard();
  expect([reader.send("80040100"), reader.send("80040000")]).toEqual(["6400", "6300"]);
});

test("an applet gets no shareable object until it has registered", () => {
  const reader = edgesCard();
  expect(reader.create(LAB, "F000000009")).toBe("F000000009 9000");
  reader.select(LAB);
  expect(reader.send("80050000 02")).toBe("0001 9000");
});
