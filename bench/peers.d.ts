// The peers that have no types of their own.

declare module "json-fmt" {
  export default class JSONFormatter {
    constructor(options: object);
    append(chunk: Uint8Array): this;
    end(chunk?: Uint8Array): this;
    flush(): string;
  }
}

declare module "sf" {
  export default function sf(template: string, value: unknown): string;
}

declare module "wide-json" {
  const wide: { stringify: (value: unknown) => string };
  export default wide;
}
