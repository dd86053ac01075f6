import { request } from '../core/api.js';
import { t } from '../i18n/strings.js';

const LONGEST_SIDE = 1600;
const QUALITY = 0.85;

/**
 * Drawing it anew also turns it upright, and leaves a camera's metadata behind.
 * @param {File} file
 */
async function shrink(file) {
  const picture = await createImageBitmap(file).catch((cause) => {
    throw new Error(t('entry.not-a-photo', { name: file.name }), { cause });
  });
  const scale = Math.min(1, LONGEST_SIDE / Math.max(picture.width, picture.height));
  const canvas = new OffscreenCanvas(
    Math.ceil(picture.width * scale),
    Math.ceil(picture.height * scale),
  );
  canvas.getContext('2d')?.drawImage(picture, 0, 0, canvas.width, canvas.height);
  picture.close();
  return canvas.convertToBlob({ type: 'image/jpeg', quality: QUALITY });
}

/**
 * @param {File} file
 * @returns {Promise<string>} what a finding names it by
 */
export async function storePhoto(file) {
  return (await request('POST', '/photos', await shrink(file))).photo;
}
