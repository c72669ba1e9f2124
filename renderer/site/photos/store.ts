import { call } from '../../backend/client.svelte.ts';

/** Large enough to print at a third of a page's width. */
const THUMBNAIL_PIXELS = 800;
const LARGEST = 40 * 1024 ** 2;

export function picturesAmong(files: FileList | null | undefined): File[] {
  return [...(files ?? [])].filter(({ type }) => type.startsWith('image/'));
}

/** The browser turns a photo as its EXIF orientation says, so the thumbnail is upright. */
async function thumbnailOf(file: File): Promise<string> {
  const picture = await createImageBitmap(file).catch(() => undefined);
  if (!picture) throw new Error(`${file.name} cannot be read. A photo must be a JPEG, PNG or WebP picture.`);
  const scale = Math.min(1, THUMBNAIL_PIXELS / Math.max(picture.width, picture.height));
  const canvas = document.createElement('canvas');
  [canvas.width, canvas.height] = [Math.ceil(picture.width * scale), Math.ceil(picture.height * scale)];
  const pen = canvas.getContext('2d');
  if (pen) {
    [pen.fillStyle, pen.imageSmoothingQuality] = ['#fff', 'high'];
    pen.fillRect(0, 0, canvas.width, canvas.height);
    pen.drawImage(picture, 0, 0, canvas.width, canvas.height);
  }
  picture.close();
  return canvas.toDataURL('image/jpeg', 0.8);
}

function dataUrlOf(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.onerror = () => reject(new Error(`${file.name} can no longer be read. Add it again.`));
    reader.readAsDataURL(file);
  });
}

/** Puts a photo into the workspace, and returns its id there. */
export async function storePhoto(file: File): Promise<string> {
  if (file.size > LARGEST) throw new Error(`${file.name} is larger than the limit of 40 MiB.`);
  const base64 = (url: string): string => url.slice(url.indexOf(',') + 1);
  return call('addPhoto', { thumbnail: base64(await thumbnailOf(file)), photo: base64(await dataUrlOf(file)) });
}
