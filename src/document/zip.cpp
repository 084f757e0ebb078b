#include "document/zip.hpp"

#include <minizip/unzip.h>
#include <minizip/zip.h>

#include <algorithm>
#include <cstring>
#include <map>
#include <stdexcept>
#include <utility>

#include "base/encoding.hpp"
#include "base/legacy_encoding.hpp"
#include "base/text.hpp"

namespace parsemark {
namespace {

constexpr unsigned zip_encrypted_flag = 1;
constexpr unsigned zip_utf8_flag = 1U << 11;
constexpr unsigned zip_made_on_unix = 3;
constexpr unsigned unix_regular_file = 0100000;
constexpr unsigned unix_link = 0120000;
constexpr unsigned unix_type_mask = 0170000;

std::size_t little_endian(std::string_view bytes) {
  std::size_t value = 0;
  for (std::size_t i = bytes.size(); i-- > 0;) value = value * 256 + static_cast<unsigned char>(bytes[i]);
  return value;
}

/// The name in the Unicode Path field (APPNOTE 4.6.9), unless the entry was renamed after that was written.
std::string unicode_path(std::string_view fields, const std::string& raw) {
  constexpr std::size_t field_header = 4;
  constexpr std::size_t name_offset = 5;
  const uLong check = crc32(0, reinterpret_cast<const Bytef*>(raw.data()), static_cast<uInt>(raw.size()));
  while (fields.size() >= field_header) {
    const std::string_view data = fields.substr(field_header, little_endian(fields.substr(2, 2)));
    if (fields.starts_with("up") && data.size() > name_offset && little_endian(data.substr(1, 4)) == check) {
      return std::string(data.substr(name_offset));
    }
    fields.remove_prefix(field_header + data.size());
  }
  return raw;
}

void require_zip_written(int status) {
  if (status != ZIP_OK) throw std::runtime_error("minizip could not write an archive");
}

}  // namespace

/// What minizip reads from or writes to in place of a file.
struct ZipMemory {
  std::string_view bytes;
  std::string written;
  std::size_t position = 0;
  std::size_t drained = 0;  ///< How many bytes went before `written`.

  static ZipMemory& of(voidpf stream) { return *static_cast<ZipMemory*>(stream); }

  zlib_filefunc64_def functions() {
    zlib_filefunc64_def io{};
    io.opaque = this;
    io.zopen64_file = [](voidpf self, const void*, int) { return self; };
    io.zread_file = [](voidpf, voidpf self, void* buffer, uLong size) -> uLong {
      const std::size_t count = of(self).bytes.copy(static_cast<char*>(buffer), size, of(self).position);
      of(self).position += count;
      return count;
    };
    io.zwrite_file = [](voidpf, voidpf self, const void* buffer, uLong size) {
      ZipMemory& file = of(self);
      file.written.replace(file.position, size, static_cast<const char*>(buffer), size);
      file.position += size;
      file.bytes = file.written;
      return size;
    };
    io.ztell64_file = [](voidpf, voidpf self) -> ZPOS64_T { return of(self).drained + of(self).position; };
    io.zseek64_file = [](voidpf, voidpf self, ZPOS64_T offset, int origin) -> long {
      ZipMemory& file = of(self);
      if (origin == ZLIB_FILEFUNC_SEEK_SET) offset -= file.drained;
      if (origin == ZLIB_FILEFUNC_SEEK_CUR) offset += file.position;
      if (origin == ZLIB_FILEFUNC_SEEK_END) offset += file.bytes.size();
      if (offset > file.bytes.size()) return -1;
      file.position = offset;
      return 0;
    };
    io.zclose_file = [](voidpf, voidpf) { return 0; };
    io.zerror_file = [](voidpf, voidpf) { return 0; };
    return io;
  }
};

bool is_zip(std::string_view bytes) {
  return bytes.starts_with("PK\x03\x04") || bytes.starts_with("PK\x05\x06");
}

struct ZipReader::Archive {
  std::string name;
  ZipLimits limits;
  ZipMemory file;
  std::unique_ptr<void, int (*)(unzFile)> handle{nullptr, unzClose};
  std::vector<ZipEntry> entries;
  std::vector<unz64_file_pos> positions;
  std::map<std::string, std::size_t, std::less<>> index_by_name;
  std::size_t unpacked = 0;

  void list_current() {
    unz_file_info64 info{};
    std::string raw(1024, '\0');
    std::string fields(2048, '\0');
    unz64_file_pos position{};
    if (unzGetCurrentFileInfo64(handle.get(), &info, raw.data(), raw.size(), fields.data(), fields.size(), nullptr,
                                0) != UNZ_OK ||
        unzGetFilePos64(handle.get(), &position) != UNZ_OK) {
      refuse_damaged(name);
    }
    raw.resize(std::min<std::size_t>(info.size_filename, raw.size()));
    fields.resize(std::min<std::size_t>(info.size_file_extra, fields.size()));
    const auto mode = static_cast<unsigned>(info.version >> 8 == zip_made_on_unix ? info.external_fa >> 16 : 0);
    entries.push_back({unicode_path(fields, raw), info.uncompressed_size, (info.flag & zip_encrypted_flag) != 0,
                       (mode & unix_type_mask) == unix_link, mode & 0777});
    positions.push_back(position);
  }

  /// The format says CP437 unless a flag says UTF-8. In practice macOS writes UTF-8 without the flag, and Windows its
  /// local code page. One name is too short to tell that by, so all are judged together.
  void decode_names() {
    std::string legacy;
    for (const ZipEntry& entry : entries) legacy += is_utf8(entry.name) ? "" : entry.name + "\n";
    const CodePage* page = legacy.empty() ? nullptr : guess_code_page(legacy, true).page;
    std::size_t kept = 0;
    for (std::size_t i = 0; i < entries.size(); ++i) {
      std::string& path = entries[i].name;
      if (page != nullptr && !is_utf8(path)) path = to_utf8(path, *page);
      std::ranges::replace(path, '\\', '/');
      if (path.ends_with('/')) continue;
      index_by_name.emplace(entries[i].name, kept);
      std::swap(entries[kept], entries[i]);
      positions[kept++] = positions[i];
    }
    entries.resize(kept);
  }
};

ZipReader::ZipReader(std::string name, std::string_view bytes, ZipLimits limits)
    : archive_(new Archive{std::move(name), limits, {bytes}}) {
  // minizip takes an empty archive for a damaged one.
  if (bytes.starts_with("PK\x05\x06")) return;
  zlib_filefunc64_def io = archive_->file.functions();
  archive_->handle.reset(unzOpen2_64("", &io));
  unzFile zip = archive_->handle.get();
  if (zip == nullptr) refuse_damaged(archive_->name);
  std::size_t count = 0;
  unz_global_info64 info{};
  unzGetGlobalInfo64(zip, &info);
  for (int status = unzGoToFirstFile(zip); status != UNZ_END_OF_LIST_OF_FILE; status = unzGoToNextFile(zip)) {
    if (status != UNZ_OK) refuse_damaged(archive_->name);
    limits.entries.enforce(std::max<std::size_t>(++count, info.number_entry), archive_->name);
    archive_->list_current();
  }
  archive_->decode_names();
}

ZipReader::~ZipReader() = default;

const std::vector<ZipEntry>& ZipReader::entries() const {
  return archive_->entries;
}

const ZipEntry* ZipReader::find(std::string_view name) const {
  const auto found = archive_->index_by_name.find(name);
  return found == archive_->index_by_name.end() ? nullptr : &archive_->entries[found->second];
}

std::string ZipReader::read(const ZipEntry& entry) {
  const std::string name = archive_->name + "/" + entry.name;
  if (entry.encrypted) throw InputError({name}, "the file is encrypted", "Pack it again without a password.");
  // minizip never unpacks more than the size that the directory states, so these checks hold for a zip that lies.
  archive_->limits.entry_size.enforce(entry.size, name);
  archive_->limits.unpacked_size.enforce(archive_->unpacked + entry.size, archive_->name);
  archive_->unpacked += entry.size;

  unzFile zip = archive_->handle.get();
  const unz64_file_pos& position = archive_->positions[static_cast<std::size_t>(&entry - archive_->entries.data())];
  if (unzGoToFilePos64(zip, &position) != UNZ_OK || unzOpenCurrentFile(zip) != UNZ_OK) {
    throw InputError({name}, "the file is damaged, or packed by a method other than deflate",
                     "Pack it again as an ordinary zip.");
  }
  std::string bytes(entry.size, '\0');
  const int count = unzReadCurrentFile(zip, bytes.data(), static_cast<unsigned>(bytes.size()));
  if (unzCloseCurrentFile(zip) != UNZ_OK || std::cmp_not_equal(count, bytes.size())) refuse_damaged(name);
  return bytes;
}

struct ZipWriter::Archive {
  ZipMemory file;
  std::unique_ptr<void, int (*)(zipFile)> handle{nullptr, [](zipFile zip) { return zipClose(zip, nullptr); }};
};

ZipWriter::ZipWriter() : archive_(std::make_unique<Archive>()) {
  zlib_filefunc64_def io = archive_->file.functions();
  archive_->handle.reset(zipOpen2_64("", APPEND_STATUS_CREATE, nullptr, &io));
}

ZipWriter::~ZipWriter() = default;

void ZipWriter::add(const std::string& name, std::string_view bytes, unsigned mode) {
  zip_fileinfo info{};
  info.tmz_date.tm_mday = 1;
  info.tmz_date.tm_year = 1980;
  info.external_fa = uLong{unix_regular_file | mode} << 16;
  zipFile zip = archive_->handle.get();
  require_zip_written(zipOpenNewFileInZip4_64(zip, name.c_str(), &info, nullptr, 0, nullptr, 0, nullptr, Z_DEFLATED,
                                              Z_DEFAULT_COMPRESSION, 0, -MAX_WBITS, DEF_MEM_LEVEL, Z_DEFAULT_STRATEGY,
                                              nullptr, 0, zip_made_on_unix << 8 | 20, zip_utf8_flag, 0));
  if (!bytes.empty()) require_zip_written(zipWriteInFileInZip(zip, bytes.data(), static_cast<unsigned>(bytes.size())));
  require_zip_written(zipCloseFileInZip(zip));
}

std::string ZipWriter::drain() {
  ZipMemory& file = archive_->file;
  file.drained += std::exchange(file.position, 0);
  file.bytes = {};
  return std::exchange(file.written, {});
}

std::string ZipWriter::finish() {
  require_zip_written(zipClose(archive_->handle.release(), nullptr));
  return std::move(archive_->file.written);
}

}  // namespace parsemark
