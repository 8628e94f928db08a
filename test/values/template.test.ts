import assert from "node:assert/strict";
import { test } from "node:test";
import { indentText, template, TimeSpan } from "../../src/values/index.js";

const DATA = { who: "cat", a: { b: "x", "c.d": 1, u: undefined }, list: ["p", "q"], nil: null };

const FIELDS = [
  ["{who} and {1}", "cat and two"],
  ["{a.b} {0.a.b} {a['c.d']}", "x x 1"],
  ["<{a.?z.?c}{?gone}{nil.?x}{list.?[5]}>", "<>"],
  ["{list[0]}{list[-1]} {list.length}", "pq 2"],
  ["{{{who}}}", "{cat}"],
  ["{nil} {a.u} {nil:0.0}", "null undefined null"],
  ["[{who,5}|{who,-5}|{who,2}|{2,4}]", "[  cat|cat  |cat|  山]"],
  ["{list:json} {list:inspect}", '["p","q"] [ "p", "q" ]'],
];

for (const [text, expected] of FIELDS) {
  test(text, () => assert.equal(template(text, DATA, "two", "山"), expected));
}

const NUMBERS = [
  [3456.1, "#,##0.00", "3,456.10"],
  [3.14, "00.0000", "03.1400"],
  [9876543, "#,###", "9,876,543"],
  [0, "#,###", "0"],
  [683, "x4", "02ab"],
  [683, "X4", "02AB"],
  [-255, "x", "-ff"],
  [1.005, "0.00", "1.01"],
  [999.995, "#,##0.00", "1,000.00"],
  [-2.5, "0", "-3"],
  [-0.001, "0.00", "0.00"],
  [1.5, "0.##", "1.5"],
  [2, "0.##", "2"],
  [7, "+00", "+07"],
  [1e21, "#,###", "1,000,000,000,000,000,000,000"],
  [1.5e-7, "0.0000000", "0.0000002"],
  [2n ** 64n, "#,###", "18,446,744,073,709,551,616"],
  [5551234, "000-0000", "555-1234"],
  [-12.5, "$0.00 'each'", "-$12.50 each"],
  [12.5, "<0.00>", "<12.50>"],
  [12.5, "0.00,", "12.50,"],
  [NaN, "0.0", "NaN"],
];

for (const [value, specifier, expected] of NUMBERS) {
  test(`${value} as ${specifier}`, () =>
    assert.equal(template(`{0:${specifier}}`, value), expected));
}

test("alignment comes after the number's format", () => {
  assert.equal(template("{0,11:#,##0.00}", 3456.1), "   3,456.10");
});

// In Kolkata, at +05:30, this is Monday 3 February 2031, 21:04:05.678.
const MOMENT = new Date("2031-02-03T15:34:05.678Z");

// prettier-ignore
const DATES = {
  sd: "3/2/2031", D: "February 03, 2031", t: "09:04 PM", T: "09:04:05 PM",
  fdt: "February 03, 2031 09:04 PM", F: "February 03, 2031 09:04:05 PM",
  g: "3/2/2031 09:04 PM", G: "3/2/2031 09:04:05 PM", md: "February 03",
  r: "Mon, 03 Feb 2031 21:04:05 +0530", s: "2031-02-03T21:04:05",
  d: "3", dd: "03", ddd: "Mon", dddd: "Monday", f: "6", ff: "67", fff: "678",
  h: "9", hh: "09", H: "21", HH: "21", mm: "04", M: "2", MM: "02", MMM: "Feb", MMMM: "February",
  ss: "05", tt: "PM", yy: "31", yyyy: "2031",
  zz: "05", "+zz": "+05", zzz: "05:30", zzzz: "0530", "+zzzz": "+0530",
  "yyyy-MM-ddTHH:mm 'at' t": "2031-02-03T21:04 at 09:04 PM",
};

for (const [specifier, expected] of Object.entries(DATES)) {
  test(`a date as ${specifier}`, () => {
    const render = template.compile(`{0:${specifier}}`, { timeZone: "Asia/Kolkata" });
    for (const value of [MOMENT, MOMENT.getTime(), MOMENT.toISOString()]) {
      assert.equal(render(value), expected);
    }
  });
}

test("zones west of UTC, summer time, and the system's zone", () => {
  const render = template.compile("{0:h:mm tt +zzzz}", { timeZone: "America/St_Johns" });
  assert.deepEqual(
    [render("2031-01-01T03:30Z"), render("2031-07-01T03:30Z")],
    ["12:00 AM -0330", "1:00 AM -0230"],
  );
  assert.equal(template("{0:s}", new Date(2031, 1, 3, 21, 4, 5)), "2031-02-03T21:04:05");
});

test("time spans", () => {
  const long = new TimeSpan(7, 6, 5, 4, 365.25 + 2 * 30 + 3);
  assert.equal(template("{0:y M d h m s f|yy ss fff}", long), "1 2 3 4 5 6 7|01 06 007");
  assert.equal(
    template("{0:^d 'days,' h:mm:ss.fff}", new TimeSpan(250, 9, 8, 17, 400)),
    "400 days, 17:08:09.250",
  );
  assert.equal(template("{0:^s} {0:s} {0:^m} {0}", new TimeSpan(0, 125)), "125 5 2 125000");
  assert.equal(template("{0:m:ss}", new TimeSpan(-65_000)), "-1:05");
});

const MISTAKES = [
  ["ab {who", 3],
  ["ab } c", 3],
  ["a {}", 2],
  ["{a..b}", 0],
  ["{who,x}", 0],
  ["{who:q}", 0],
  ["{who:'d}", 0],
  ["12 {a.z.c}", 3],
  [" {gone}", 1],
  ["{1}", 0],
  ["{constructor}", 0],
  ["{a.__proto__}", 0],
  ["{who:0.0}", 0],
  ["{who:HH}", 0],
];

for (const [text, index] of MISTAKES) {
  test(`${text} is an error at ${index}`, () => {
    assert.throws(() => template(text, DATA), { index, message: new RegExp(`index ${index}`) });
  });
}

test("the log helpers write through the console, without a second round of formatting", (t) => {
  for (const method of ["log", "info", "warn", "error"]) {
    const { mock } = t.mock.method(console, method, () => {});
    template[method]("{who} %s", DATA);
    assert.deepEqual(
      mock.calls.map((call) => call.arguments),
      [["cat %s"]],
    );
  }
});

test("indentText prefixes and wraps, by display columns", () => {
  assert.equal(indentText("a\n\nb"), "  a\n  \n  b");
  assert.equal(
    indentText("one two three\nfour", { prefix: "> ", wordwrap: 9 }),
    "> one two\n> three\n> four",
  );
  assert.equal(
    indentText("山川草木 abcdefg", { prefix: "", wordwrap: 5 }),
    "山川\n草木\nabcde\nfg",
  );
});

test("a time without an offset is in the zone that it is shown in", () => {
  const show = (value) =>
    template.compile("{0:yyyy-MM-dd HH:00 +zz}", { timeZone: "America/New_York" })(value);
  assert.deepEqual(["2020-01-01", "2020-07-01T10:30:00", "2020-01-01T10:00+02:00", 0].map(show), [
    "2020-01-01 00:00 -05",
    "2020-07-01 10:00 -04",
    "2020-01-01 03:00 -05",
    "1969-12-31 19:00 -05",
  ]);
  assert.throws(() => show("2021-02-30"), { name: "TemplateError" });
  assert.equal(template("{0:0 mm}", 5), "5 mm");
});

// prettier-ignore
const FOREIGN_SPECIFIERS = {
  ".NET": ["F2", "N2", "N0", "D4", "C", "C0", "P1", "E2", "F10", "0.00E+0", "0e0", "0;(0)", "ss.ffffff", "H:m:s", "H:mm:s", "HH:mm K", "yyy-MM-dd HH"],
  "printf and Python": [".2f", "0.2f", ".0f", ",.2f", ".0%", "8.3f", "05d", "2d", "02x", "#x", "5s", ">10", "%d", "%.0f", "%Y-%m-%d", "%H:%M"],
  "Moment and Java": ["YYYY-MM-DD", "yyyy-MM-DD", "M/D/yyyy", "MMM D, yyyy", "D MMM", "MMMM Do", "h:mm a", "HH:mm:ss.SSS", "EEE, dd MMM", "HH:mm z", "yyyy-MM-DDT00:00", "hh:mm ap", "D LT"],
  "a letter that shows a unit again": ["h:mm t", "H時mm分s秒", "H'時'mm'分's", "H 'h' mm 'm' s", "HH_mm_s", "HH mm s", "yyyy_MM_D", "yyyy-MM-dd T HH:mm", "yyyy-MM-dd[T]HH:mm", "HH:mm:ss.F", "yyyy G"],
  "escapes": ["HH\\:mm", "hh\\:mm\\:ss", "yyyy-MM-dd\\THH:mm"],
  "numbers amid text": ["%.0f%%", "$%0d each", "0>5", "#<8", "0f", "$.0f", "#,##0,", "#,##0,K", "0.0,,'M'"],
  "letters that are fields elsewhere": ["hh:mma", "h:mm a zzz", "a h:mm", "Ahh:mm", "H:i", "j M", "k:mm", "yyyy Q", "HH:mm mmmm", "HHHH", "MMM ddo", "HH:mm:ssXXX", "HHmmssSSS", "DDMMyyyy", "t2", "zz9"],
  "sections and widths": ["0.00;(0.00)", "0; 0", "0;-", "0.0f", "10d", "0>10", "%10.0f", "N10"],
  "text without quotes": ["HH comma", "add HH", "^d days", "dd of MMMM", "HHh", "HH h mm"],
};

for (const [origin, specifiers] of Object.entries(FOREIGN_SPECIFIERS)) {
  test(`specifiers that we do not know are errors: ${origin}`, () => {
    for (const specifier of specifiers) {
      const expected = { name: "TemplateError", message: /Unknown specifier/ };
      assert.throws(() => template.compile(`{0:${specifier}}`), expected, specifier);
    }
  });
}

const inZone = (timeZone, specifier, value) =>
  template.compile(`{0:${specifier}}`, { timeZone })(value);

test("text that cannot be a field needs no quotes", () => {
  for (const [specifier, expected] of [
    ["D at HH:mm UTC", "February 03, 2031 at 15:34 UTC"],
    ["yyyyMM01", "20310201"],
    ["yyyy-MM-ddT00:00", "2031-02-03T00:00"],
    ["yyyy年M月d日 (t)", "2031年2月3日 (03:34 PM)"],
    ["dddd, D", "Monday, February 03, 2031"],
    ["HH:mm PDT", "15:34 PDT"],
    ["HH:mm NZDT", "15:34 NZDT"],
    ["D um t", "February 03, 2031 um 03:34 PM"],
    ["HH:mm (t)", "15:34 (03:34 PM)"],
    ["HH:mm or h tt", "15:34 or 3 PM"],
    ["HH:mm - t", "15:34 - 03:34 PM"],
    ["MMM d (D)", "Feb 3 (February 03, 2031)"],
    ["sd-t", "3/2/2031-03:34 PM"],
    ["s.fff", "2031-02-03T15:34:05.678"],
    ["yyyy\\MM\\dd", "2031\\02\\03"],
    ["'F2' H'h'mm", "F2 15h34"],
  ]) {
    assert.equal(inZone("UTC", specifier, MOMENT), expected);
  }
  assert.equal(
    template("{0:0.0%} {0:0.0x} {0:R0.00} {0:0 m2} {0:0d}", 2.5),
    "2.5% 2.5x R2.50 3 m2 3d",
  );
});

test("text around a number is no specifier of another language", () => {
  // prettier-ignore
  for (const [specifier, expected] of Object.entries({
    "INV-2024-0000": "INV-2024-1235", "2024-01-0000": "2024-01-1235", INV20240000: "INV20241235",
    "2020-000": "2020-1235", "0/100": "1235/100", "0.0F": "1234.5F", E0000: "E1235", P000: "P1235",
    "0.00&nbsp;kg": "1234.50&nbsp;kg", "&euro;0.00": "&euro;1234.50", "0.00 €;": "1234.50 €;",
    "%0 off": "%1235 off", "% 0 cpu": "% 1235 cpu",
  })) {
    assert.equal(template(`{0:${specifier}}`, 1234.5), expected);
  }
});

test("a label, a word of one letter or a unit may stand next to a field", () => {
  // prettier-ignore
  for (const [specifier, expected] of Object.entries({
    "vyyyy.MM.dd": "v2031.02.03", FYyy: "FY31", CYyyyy: "CY2031", "Q1 yyyy": "Q1 2031", HHumm: "15u34",
    "d MMM a las HH:mm": "3 Feb a las 15:34", "d MMM o HH:mm": "3 Feb o 15:34",
    "d MMM u HH:mm": "3 Feb u 15:34", "yyyy%2FMM": "2031%2F02", "fff ms": "678 ms",
    "t [HH:mm]": "03:34 PM [15:34]", "t, HH:mm": "03:34 PM, 15:34",
    "yyyy\tD": "2031\tFebruary 03, 2031", "[MMM] D": "[Feb] February 03, 2031",
  })) {
    assert.equal(inZone("UTC", specifier, MOMENT), expected);
  }
  assert.equal(
    template("{0:T-hh:mm} {0:T+^h:mm} {0:^d j h:mm} {0:^dD h:mm}", new TimeSpan(0, 0, 4, 3, 2)),
    "T-03:04 T+51:04 2 j 3:04 2D 3:04",
  );
});

test("an amount or epoch seconds make no date in 1970, and the error says what would do", () => {
  for (const specifier of ["sd", "fdt", "md", "t", "ff", ".ff", "d.dd", "ddd.dd"]) {
    assert.throws(() => inZone("UTC", specifier, 12.5), /as a Date/, specifier);
  }
  for (const specifier of ["D", "sd", "yyyy-MM-dd", "MMM d", "D at HH:mm"]) {
    assert.throws(() => inZone("UTC", specifier, 1_700_000_000), /as a Date/, specifier);
  }
  assert.equal(inZone("UTC", "yyyy-MM-dd HH:mm:ss", 1000), "1970-01-01 00:00:01");
  assert.equal(inZone("UTC", "t", 3_600_000), "01:00 AM");
  assert.equal(inZone("UTC", "sd", new Date(1_700_000_000)), "20/1/1970");
});

test("a Z after the time is true in any zone", () => {
  const iso = "yyyy-MM-ddTHH:mm:ss.fffZ";
  assert.equal(inZone("UTC", iso, MOMENT), MOMENT.toISOString());
  assert.equal(inZone("Asia/Kolkata", iso, MOMENT), "2031-02-03T21:04:05.678+05:30");
  assert.equal(inZone("UTC", "HH:mm Z", MOMENT), "15:34 Z");
  assert.equal(inZone("Asia/Kolkata", "HH:mm Z", MOMENT), "21:04 +05:30");
});

test("a letter that formats numbers elsewhere takes a timestamp, and no amount", () => {
  for (const specifier of ["d", ",d", "+d", "_d", "f", ".f", "d 'items'", ..."FgGDs"]) {
    for (const amount of [12, 12.5, -3, 250_000]) {
      assert.throws(() => inZone("UTC", specifier, amount), /does not suit/, specifier);
    }
  }
  assert.throws(() => inZone("UTC", "d", 0), /does not suit/);
  assert.throws(() => inZone("UTC", ",d", 5e12), /does not suit/);
  for (const [specifier, time, expected] of [
    ["d.", MOMENT.getTime(), "3."],
    ["s", MOMENT.getTime() + 0.5, "2031-02-03T15:34:05"],
    ["D", Date.UTC(1950, 5, 7, 8), "June 07, 1950"],
    ["D", 0, "January 01, 1970"],
    ["d", new Date(12), "1"],
    ["mm:ss", 65_000, "01:05"],
  ]) {
    assert.equal(inZone("UTC", specifier, time), expected);
  }
});

test("after the seconds and a point, a time span's f is a decimal", () => {
  const text = "{0:s.f} {0:s.ff} {0:^s,fff} {0:f}";
  assert.equal(template(text, new TimeSpan(50, 5)), "5.0 5.05 5,050 50");
  assert.equal(template(text, new TimeSpan(678, 65)), "5.6 5.67 65,678 678");
});

test("a value that is no time, or is out of range, is an error", () => {
  for (const [zone, specifier, value] of [
    ["Asia/Tokyo", "ddd MMM", 8.64e15],
    ["America/Lima", "yyyy", -8.64e15],
    ["UTC", "r", 8.64e15 + 1],
    ["UTC", "r", new Date(NaN)],
    ["UTC", "r", "2031-02-03T00:00+99:00"],
    ["UTC", "F", 12.5],
    ["UTC", "ddddd", MOMENT],
    ["UTC", "h:mm", new TimeSpan(Infinity)],
    ["UTC", "HH:mm", new TimeSpan(1)],
  ]) {
    assert.throws(() => inZone(zone, specifier, value), { name: "TemplateError" });
  }
});

test("names find inherited properties, but no methods and nothing of Object.prototype", () => {
  class Box {
    get size() {
      return 3;
    }
    get label() {
      return undefined;
    }
    open() {}
  }
  const [error, box] = [new RangeError("far"), new Box()];
  assert.equal(template("{name}: {message}", error), "RangeError: far");
  assert.equal(template("{size} {label} {1.size}", box, new Set([1])), "3 undefined 1");
  assert.equal(template("{constructor}", { constructor: "own" }), "own");
  assert.equal(template("{name}{?caller}{?arguments}", Box), "Box");
  for (const name of ["constructor", "__proto__", "toString", "hasOwnProperty", "open"]) {
    for (const value of [error, box]) {
      assert.throws(() => template(`{${name}}`, value), /There is no/);
    }
  }
});
