// Uses a served device as adbkit's users do, and prints what it saw as JSON.
// Arguments: the port of an adb server that is already running, the device's serial, an APK, and its package.
const fs = require('fs');
const { Adb } = require('@devicefarmer/adbkit');

const [port, serial, apk, name] = process.argv.slice(2);
const device = Adb.createClient({ host: '127.0.0.1', port: Number(port), bin: 'false' }).getDevice(serial);
const ended = (transfer) => new Promise((resolve, reject) => transfer.on('end', resolve).on('error', reject));

async function visit() {
  const seen = {};
  await device.waitBootComplete();
  seen.sdk = (await device.getProperties())['ro.build.version.sdk'];

  const logcat = await device.openLogcat();
  const added = new Promise((resolve) => logcat.on('entry', (entry) => entry.message.includes('PACKAGE_ADDED') && resolve(entry)));
  await device.install(apk);
  seen.logTag = (await added).tag;
  logcat.end();

  seen.installed = await device.isInstalled(name);
  seen.listed = (await device.getPackages()).includes(name);
  seen.cleared = await device.clear(name);

  await ended(await device.push(apk, '/data/local/tmp/kept/app.apk'));
  seen.sizeMatches = (await device.stat('/data/local/tmp/kept/app.apk')).size === fs.statSync(apk).size;
  seen.folder = (await device.readdir('/data/local/tmp/kept')).map((entry) => entry.name);
  seen.bytesMatch = (await Adb.util.readAll(await device.pull('/data/local/tmp/kept/app.apk'))).equals(fs.readFileSync(apk));

  await device.uninstall(name);
  seen.installedAfterwards = await device.isInstalled(name);
  seen.refusal = await device.install(__filename).catch((error) => error.code);
  return seen;
}

visit().then(
  (seen) => process.stdout.write(JSON.stringify(seen), () => process.exit(0)),
  (error) => process.stderr.write(`${error.stack}\n`, () => process.exit(1)),
);
