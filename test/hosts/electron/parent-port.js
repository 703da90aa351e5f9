// Makes a child process of Node look like an Electron utility process, in which a Buffer arrives as a Uint8Array.
process.parentPort = {
  on: (_, listener) => process.on('message', (data) => listener({ data: structuredClone(data) })),
  postMessage: (message) => process.send(structuredClone(message)),
};
