// Types of the platform, named so that the declarations compile in any project.
/* eslint-disable @typescript-eslint/ban-ts-comment -- the error is one in some users' projects only */

/** `Uint8Array<ArrayBuffer>`, in a form that TypeScript before 5.7 reads as `Uint8Array`. */
export type Bytes = ReturnType<Uint8Array["slice"]>;

/** @ts-ignore: without the types of the DOM or of Node, this is `any`. */
export type WebReadableStream<Chunk> = ReadableStream<Chunk>;

/** @ts-ignore: without the types of the DOM or of Node, this is `any`. */
export type WebTransformStream<In, Out> = TransformStream<In, Out>;

/** @ts-ignore: without the types of the DOM or of Node, this is `any`. */
export type WebResponse = Response;
