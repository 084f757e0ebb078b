// The page, used as a student uses it.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import path from "node:path";
import { after, test } from "node:test";
import { asText, header, nestedExercise, table } from "./fixtures.js";
import { checkOnCommandLine, downloadWork, inspect, openPage, phone, program } from "./harness.js";
import { scratchFolder, shows, startBrowser, startServer } from "./harness.js";

/** @import { Page } from "playwright-core" */

const folder = scratchFolder({
  "nested/exercise.yaml": nestedExercise,
  "varied/exercise.yaml": `${nestedExercise.replace("Nested brackets", "Varied")}variants: [rename, reorder]`,
  "several/exercise.yaml": `grammar: "S -> ( S ) | x"
tasks: [{id: tree, kind: parse_tree, input: ( x )}, {id: predict, kind: ll1_table}]`,
  "awkward/exercise.yaml": `title: <i>Awkward</i>
grammar: "S -> '|' S | '<b>' | * | ','"
tasks: [{id: table, kind: lr_table, method: slr}]`,
});
const [server, browser] = await Promise.all([startServer(folder), startBrowser()]);
after(async () => {
  await browser.close();
  await server.stop();
});
const nested = `${server.url}#/nested`;

/**
 * @param {Page} page
 * @param {string | number} state
 * @param {string} column
 */
function cell(page, state, column) {
  return page.getByLabel(`state ${state}, ${column}`, { exact: true });
}

/** @param {Page} page */
function focusedCell(page) {
  return page.evaluate(() => document.activeElement?.getAttribute("aria-label"));
}

/** @param {Page} page */
function gridText(page) {
  return page
    .locator(".grid tbody tr")
    .evaluateAll((rows) => rows.map((row) => [...row.querySelectorAll("input")].map((input) => input.value)));
}

/**
 * @param {Page} page
 * @param {string[]} keys
 */
async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

/**
 * Pastes at the first cell, through the clipboard.
 * @param {Page} page
 * @param {string[][]} rows
 */
async function paste(page, rows) {
  await page.context().grantPermissions(["clipboard-write"]);
  await page.locator(".grid input").first().focus();
  await page.evaluate((text) => navigator.clipboard.writeText(text), asText(rows, "\t"));
  await press(page, "Control+v");
}

/**
 * @param {number} row
 * @param {string} column
 * @param {string} text
 */
function tableWith(row, column, text) {
  const rows = structuredClone(table);
  rows[row][header.indexOf(column)] = text;
  return rows;
}

test("by keyboard alone: fill in a table, get a marked cell, correct it and reach full marks", async (t) => {
  const page = await openPage(t, browser, server.url);
  await inspect(page, "list");
  await press(page, "Tab", "Tab", "Enter");
  await shows(page.locator("h1"), "Nested brackets");
  await shows(page.locator(".grammar li"), /2\s*S → x/);
  assert.notEqual((await gridText(page)).length, table.length, "the form gives the number of states away");
  for (let presses = 0; (await focusedCell(page)) !== "state 0, (" && presses < 40; presses++) await press(page, "Tab");

  // The states are numbered for the student, and Enter goes back to where the Tabs began.
  for (const row of tableWith(3, ")", "r1")) {
    for (const text of row.slice(1, -1)) {
      await page.keyboard.type(text);
      await press(page, "Tab");
    }
    await page.keyboard.type(row[row.length - 1]);
    await press(page, "Enter");
  }
  await press(page, "Control+Enter");
  await shows(page.locator(".status"), "1 thing to look at");
  assert.equal(await page.locator("[data-mark]").count(), 1);
  assert.equal(await cell(page, 3, ")").getAttribute("aria-invalid"), "true");
  assert.doesNotMatch(await page.locator(".feedback").innerText(), /r2/);

  await press(page, "ArrowUp", "ArrowUp", "ArrowUp", "ArrowRight");
  assert.equal(await focusedCell(page), "state 3, )");
  await shows(page.locator(".tip"), "You wrote r1");
  await inspect(page, "marked");
  await page.keyboard.type("r2");
  assert.equal(await page.locator("[data-mark]").count(), 0);
  await press(page, "Escape", "Enter");
  await shows(page.locator(".status"), "10 / 10");

  await page.reload();
  await shows(page.locator(".status"), "10 / 10");
  assert.deepEqual((await gridText(page)).slice(0, table.length), table);
  await page.getByRole("link", { name: "All exercises" }).click();
  await shows(page.locator(".exercises li"), /Nested.*10 \/ 10/);
});

test("rows are added, removed and brought back, and marks find their cells past an empty row", async (t) => {
  const page = await openPage(t, browser, nested);
  const wrong = tableWith(5, "$", "");
  await paste(page, wrong);
  assert.deepEqual(await gridText(page), wrong);
  await press(page, "ArrowDown", "Alt+Delete");
  assert.deepEqual(await gridText(page), [wrong[0], ...wrong.slice(2)]);
  await press(page, "Control+z");
  assert.deepEqual(await gridText(page), wrong);
  await press(page, "Alt+Enter", "Control+Enter");
  await shows(page.locator(".status"), "to look at");
  assert.equal((await gridText(page)).length, table.length + 1);
  await page.locator(".findings button").click();
  assert.equal(await focusedCell(page), "state 5, $");

  await page.getByRole("button", { name: "Insert ε" }).click();
  assert.equal(await cell(page, 5, "$").inputValue(), "ε");
  await page.getByRole("button", { name: "Clear" }).click();
  assert.equal(await cell(page, 0, "(").inputValue(), "");
  await page.getByRole("button", { name: "Undo" }).click();
  assert.equal(await cell(page, 0, "(").inputValue(), "s2");
});

test("a spreadsheet pasted with its header goes under the right columns, and a loss is reported", async (t) => {
  const page = await openPage(t, browser, nested);
  await paste(
    page,
    [header, ...table].map((row) => [0, 5, 3, 4, 1, 2].map((column) => row[column])),
  );
  assert.deepEqual(await gridText(page), table);
  await paste(page, [[...table[0], "too far"]]);
  await shows(page.getByRole("alert"), "had no cell to go in");
});

test("the stepper runs the student's own table, forward and back", async (t) => {
  const page = await openPage(t, browser, nested, { colorScheme: "dark" });
  const renamed = tableWith(3, ")", "").map(([state, ...cells]) => [`I${state}`, ...cells]);
  await paste(page, renamed);
  await press(page, "Control+Enter");
  await page.getByRole("button", { name: "Step through it" }).click();
  await page.getByRole("button", { name: "End" }).click();
  await shows(page.locator(".move"), /has no action on \)/);
  assert.equal(await page.locator(".in-use input").getAttribute("aria-label"), "state I3, )");

  await cell(page, "I3", ")").fill("r2");
  await shows(page.locator(".move"), "reduce by S → x");
  assert.equal(await page.locator(".in-use").count(), 2);
  await page.getByLabel("Input", { exact: true }).fill("((x))");
  await press(page, "Enter");
  await shows(page.locator(".stepper .facts"), "Step 1 of 9");
  const tree = page.locator(".tree g:not(.later)");
  assert.equal(await tree.count(), 0);
  await press(page, "End");
  await shows(page.locator(".move"), "accept");
  assert.equal(await tree.count(), 8);
  await page.getByRole("button", { name: "Back" }).click();
  assert.equal(await tree.count(), 7);
  assert.deepEqual(await page.locator(".machine ol").first().locator("li").allTextContents(), [
    "I0",
    "(I2",
    "SI4",
    ")I5",
  ]);
  await inspect(page, "stepper");

  await page.getByLabel("Input", { exact: true }).fill("y");
  await press(page, "Enter");
  await shows(page.getByRole("alert"), "is not made of the grammar's terminals");
});

test("a dropped file fills the table, and one that cannot be read changes nothing", async (t) => {
  const page = await openPage(t, browser, nested, phone);
  const drop = async (/** @type {string} */ name, /** @type {string} */ text) => {
    const dataTransfer = await page.evaluateHandle(
      ([name, text]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], name));
        return transfer;
      },
      [name, text],
    );
    await page.locator(".task").dispatchEvent("drop", { dataTransfer });
  };
  await drop("mine.csv", asText([header, ...table], ";"));
  await shows(page.locator(".status"), "10 / 10");
  await drop("diary.txt", "Nothing happened today.");
  await shows(page.getByRole("alert"), "No answer was found in diary.txt");
  await drop("scan.pdf", "%PDF-1.4");
  await shows(page.getByRole("alert"), "the PDF is damaged");
  assert.deepEqual(await gridText(page), table);
});

test("markup stays text, and awkward symbols survive the download", async (t) => {
  const page = await openPage(t, browser, `${server.url}#/awkward`);
  assert.equal(await page.locator("h1").innerText(), "<i>Awkward</i>");
  const reduces = (/** @type {number} */ state, /** @type {string} */ rule) => [
    String(state),
    "",
    "",
    "",
    "",
    rule,
    "",
  ];
  await paste(page, [
    ["0", "s2", "s3", "s4", "s5", "", "1"],
    reduces(1, "acc"),
    ["2", "s2", "s3", "s4", "s5", "", "6"],
    reduces(3, "reduce S → <b>"),
    reduces(4, "reduce S → *"),
    reduces(5, "r4"),
    reduces(6, "reduce S → | S"),
  ]);
  await press(page, "Control+Enter");
  await shows(page.locator(".status"), "10 / 10");
  assert.equal(checkOnCommandLine(path.join(folder, "awkward"), await downloadWork(page)).score, 10);

  await cell(page, 1, "*").fill("<img src=x>");
  await press(page, "Control+Enter");
  await shows(page.locator(".findings"), "<img src=x>");
  assert.equal(await page.locator("main img, main i").count(), 0);
});

test("without the server, the page says so and keeps the work", async (t) => {
  const page = await openPage(t, browser, nested);
  await paste(page, table);
  await page.context().setOffline(true);
  await press(page, "Control+Enter");
  await shows(page.getByRole("alert"), "The server cannot be reached");
  assert.equal(checkOnCommandLine(path.join(folder, "nested"), await downloadWork(page)).score, 10);
});

test("text keeps its indentation and its other marks, and an earlier answer can stay in view", async (t) => {
  const page = await openPage(t, browser, `${server.url}#/several`);
  const tree = page.getByRole("region", { name: "Tree" });
  await tree.getByRole("textbox").focus();
  await page.keyboard.type("S\n  (\nx\n)");
  await press(page, "Control+Enter");
  await shows(tree.locator(".backdrop [data-mark]"), "S");
  await press(page, "ArrowUp", "ArrowLeft");
  await page.keyboard.type("S\n  ");
  assert.equal(await tree.getByRole("textbox").inputValue(), "S\n  (\n  S\n    x\n  )");
  assert.equal(await tree.locator("[data-mark]").count(), 1);
  await press(page, "Control+Enter");
  await shows(tree.locator(".status"), "10 / 10");

  await page.getByText("Your answer: Tree").click();
  await shows(page.locator(".pinned pre"), "x");
  await page.getByLabel("S, (", { exact: true }).fill("S -> ( S )");
  await page.getByRole("button", { name: "Run my table" }).click();
  await page.keyboard.type("(x)\n");
  await page.getByRole("button", { name: "End" }).click();
  await shows(page.locator(".move"), "S has no rule on x");
  assert.equal(await page.locator(".in-use input").getAttribute("aria-label"), "S, x");
  await inspect(page, "several");
});

test("another like this is a variant with its own work, which check marks by its key", async (t) => {
  const page = await openPage(t, browser, `${server.url}#/varied`);
  await cell(page, 0, "x").fill("s3");
  await page.getByRole("button", { name: "Another like this" }).click();
  await page.locator('label input:not([value=""])[placeholder="your key"]').waitFor();
  assert.equal((await gridText(page)).flat().join(""), "");

  const exercise = [path.join(folder, "varied"), "--variant", await page.getByLabel("Variant").inputValue()];
  const solution = execFileSync(program, ["solve", ...exercise, "--format", "json"], { encoding: "utf8" });
  await paste(page, JSON.parse(solution).tasks[0].sheet.rows);
  await press(page, "Control+Enter");
  await shows(page.locator(".status"), "10 / 10");
  await inspect(page, "variant");
  const work = await downloadWork(page);
  assert.equal(checkOnCommandLine(...exercise, work).score, 10);

  await page.goBack();
  await page.locator('label input[value=""]').waitFor();
  assert.equal(await cell(page, 0, "x").inputValue(), "s3");
  await page.locator("input[type=file]").setInputFiles(work);
  await shows(page.getByRole("alert"), `variant ${exercise[2]}`);
});
