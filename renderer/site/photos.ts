export interface PickedPhoto {
  file: File;
  /** A data URL. */
  thumbnail: string;
}

/** Large enough to print at a third of a page's width. */
const THUMBNAIL_PIXELS = 800;
const LARGEST = 40 * 1024 ** 2;

/** The browser turns a photo as its EXIF orientation says, so the thumbnail is upright. */
export async function pickPhoto(file: File): Promise<PickedPhoto> {
  if (file.size > LARGEST) throw new Error(`${file.name} is larger than the limit of 40 MiB.`);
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
  return { file, thumbnail: canvas.toDataURL('image/jpeg', 0.8) };
}

export async function inBase64({ file, thumbnail }: PickedPhoto): Promise<{ photo: string; thumbnail: string }> {
  const url = await new Promise<string>((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.onerror = () => reject(new Error(`${file.name} can no longer be read. Add it again.`));
    reader.readAsDataURL(file);
  });
  const bare = (text: string): string => text.slice(text.indexOf(',') + 1);
  return { photo: bare(url), thumbnail: bare(thumbnail) };
}
